// Three stages: a generator of readings, a conversion of each, and a sum.
import type { Workload } from "../../harness/suite.js";

export const WORK = {
  sync: "three stages, from a generator",
  async: "three stages, from an async generator",
  million: "heap with a slow consumer, 1 million events (KiB)",
  tenMillion: "heap with a slow consumer, 10 million events (KiB)",
};

export interface Reading {
  readonly sensor: number;
  readonly value: number;
}

export type Source = Iterable<Reading> | AsyncIterable<Reading>;

const EVENTS = 50_000;

export function* readings(count: number): Generator<Reading> {
  for (let index = 0; index < count; index++) yield { sensor: index % 16, value: index };
}

async function* asyncReadings(count: number): AsyncGenerator<Reading> {
  for (let index = 0; index < count; index++) yield { sensor: index % 16, value: index };
}

export const convert = ({ sensor, value }: Reading): Reading => ({ sensor, value: value * 2 });

export const totalOf = (count: number): number => count * (count - 1);

export const workloads = (total: (source: Source) => Promise<number>): Record<string, Workload> => ({
  [WORK.sync]: { operations: EVENTS, expected: totalOf(EVENTS), run: () => total(readings(EVENTS)) },
  [WORK.async]: { operations: EVENTS, expected: totalOf(EVENTS), run: () => total(asyncReadings(EVENTS)) },
});
