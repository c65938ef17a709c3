import { checkChoice, checkCount, checkFunction, DEFAULT_BUFFER_SIZE } from "../options.js";
import { broadcastDispatcher } from "./broadcast.js";
import { demandDispatcher } from "./demand.js";
import type { Dispatcher, DispatcherOptions } from "./dispatcher.js";
import { partitionDispatcher } from "./partition.js";

export function chooseDispatcher(options: DispatcherOptions<unknown>, bufferSize: number): Dispatcher<unknown> {
  if ("dispatch" in options) {
    checkFunction("dispatcher.demand", options.demand);
    return options;
  }
  checkChoice("dispatcher.type", options.type, ["demand", "broadcast", "partition"]);
  if (options.type !== "partition") return options.type === "demand" ? demandDispatcher : broadcastDispatcher;
  // Lanes need a finite size, or a stalled partition would let the others pull an endless source into memory.
  const capacity = Number.isFinite(bufferSize) ? Math.max(1, bufferSize) : DEFAULT_BUFFER_SIZE;
  return partitionDispatcher(checkCount("dispatcher.partitions", options.partitions, 1), capacity, options.hash);
}
