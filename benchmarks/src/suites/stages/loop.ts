// No pipeline at all: what reading the source costs by itself.
import type { Contender } from "../../harness/suite.js";
import { convert, type Source, workloads } from "./work.js";

async function total(source: Source): Promise<number> {
  let sum = 0;
  if (Symbol.asyncIterator in source) for await (const reading of source) sum += convert(reading).value;
  else for (const reading of source) sum += convert(reading).value;
  return sum;
}

export const contender: Contender = { workloads: workloads(total) };
