import { Fifo } from "../fifo.js";
import { type Dispatcher, totalDemand } from "./dispatcher.js";

function djb2(text: string): number {
  let hash = 5381;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 33) + text.charCodeAt(index)) >>> 0;
  return hash;
}

function hashByKey(event: unknown, partitions: number): number {
  const key = typeof event === "object" && event !== null && "key" in event ? event.key : event;
  if (typeof key === "string") return djb2(key) % partitions;
  if (typeof key === "number") return Math.abs(Math.trunc(key)) % partitions;
  throw new TypeError(
    "Only numbers, strings and objects with such a `key` have a partition. Give the dispatcher a `hash`.",
  );
}

/** Events wait in their partition's lane. Once `capacity` of them wait it takes no more, so none is dropped. */
export function partitionDispatcher(
  partitions: number,
  capacity: number,
  hash: (event: unknown) => number | null = (event) => hashByKey(event, partitions),
): Dispatcher<unknown> {
  const lanes = Array.from({ length: partitions }, () => new Fifo<unknown>());
  const range = `a whole number from 0 to ${partitions - 1}`;
  const size = (): number => lanes.reduce((total, lane) => total + lane.size, 0);
  const laneAt = (partition: unknown): Fifo<unknown> | undefined =>
    typeof partition === "number" ? lanes[partition] : undefined;

  function laneOf(event: unknown): Fifo<unknown> | undefined {
    const partition = hash(event);
    const lane = laneAt(partition);
    if (lane || partition === null) return lane;
    throw new RangeError(`hash must give null or ${range}, but gave ${String(partition)}.`);
  }

  return {
    refusal({ partition }, subscribers) {
      if (!laneAt(partition)) return `\`partition\` must be ${range}, but is ${String(partition)}`;
      return subscribers.some((each) => each.partition === partition) ? `partition ${partition} is taken` : undefined;
    },

    demand: (subscribers) => Math.min(totalDemand(subscribers), capacity - size()),

    dispatch(events, subscribers) {
      // All are hashed first, so that a throw leaves none of them both queued and reported as lost.
      const chosen = events.map(laneOf);
      for (let index = 0; index < events.length; index++) chosen[index]?.push(events[index]);
      for (const subscriber of subscribers)
        subscriber.send(laneAt(subscriber.partition)?.take(subscriber.demand) ?? []);
    },

    held: { size, clear: () => lanes.flatMap((lane) => lane.take()) },
  };
}
