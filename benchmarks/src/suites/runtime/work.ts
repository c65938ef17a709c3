import type { Contender } from "../../harness/suite.js";

export const STEPS = 100_000;
export const FAN_OUT = 10_000;
export const RUNS = 10_000;

export const items: readonly number[] = Array.from({ length: FAN_OUT }, (_, index) => index);
export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
export const increment = (n: number): Promise<number> => Promise.resolve(n + 1);

/** Each gives a promise of its result. */
export interface Programs {
  /** Adds 1 in each of `STEPS` steps of one generator. */
  readonly steps: () => PromiseLike<number>;
  /** Counts to `STEPS` by recursion. */
  readonly chain: () => PromiseLike<number>;
  /** Fails and recovers `STEPS` times. */
  readonly recover: () => PromiseLike<number>;
  /** Awaits `increment` `STEPS` times. */
  readonly promises: () => PromiseLike<number>;
  /** Awaits `increment` for all `items` at once, and sums the results. */
  readonly fanOut: () => PromiseLike<number>;
  /** One run of a three-step program that gives `n + 1`. */
  readonly short: (n: number) => PromiseLike<number>;
}

export const WORKLOADS = [
  "generator steps",
  "flatMap chain",
  "fail and catch",
  "awaiting promises",
  "fan-out of 10,000",
  "short runs",
] as const;

export function contender(programs: Programs): Contender {
  async function shortRuns(): Promise<number> {
    let count = 0;
    for (let run = 0; run < RUNS; run++) count = await programs.short(count);
    return count;
  }
  const [steps, chain, recover, promises, fanOut, short] = WORKLOADS;
  return {
    workloads: {
      [steps]: { operations: STEPS, expected: STEPS, run: programs.steps },
      [chain]: { operations: STEPS, expected: STEPS, run: programs.chain },
      [recover]: { operations: STEPS, expected: STEPS, run: programs.recover },
      [promises]: { operations: STEPS, expected: STEPS, run: programs.promises },
      [fanOut]: { operations: FAN_OUT, expected: sum(items) + FAN_OUT, run: programs.fanOut },
      [short]: { operations: RUNS, expected: RUNS, run: shortRuns },
    },
  };
}
