import { AsyncLocalStorage } from "node:async_hooks";
import type { Contender, Workload } from "../../harness/suite.js";

const IN_FLIGHT = 50;
const REQUESTS = 500;
const MIXED_WARM_UP_RUNS = 4;

export const TIMEOUT_MS = 5000;
export const PARTS = [1, 2, 3, 4, 5] as const;
export const CONCURRENCY = 3;

/** The service that every program uses. Each call is a promise that does no I/O, so the figures are the library's cost. */
export interface Store {
  /** Gives nothing for one id in 20, and for all negative ids. */
  find(id: number): Promise<number | undefined>;
  /** Rejects the first attempt for one id in 10. */
  quote(id: number, attempt: number): Promise<number>;
  part(n: number): Promise<number>;
  /** Takes a few more turns than `part`. */
  slowPart(n: number): Promise<number>;
  acquire(): Promise<void>;
  release(): Promise<void>;
}

let acquired = 0;
let released = 0;

export const store: Store = {
  find: async (id) => (id < 0 || id % 20 === 0 ? undefined : id),
  async quote(id, attempt) {
    if (attempt === 1 && id % 10 === 5) throw new Error("The connection was reset.");
    return 1;
  },
  part: async (n) => n,
  slowPart: async (n) => await await await n,
  acquire: async () => void acquired++,
  release: async () => void released++,
};

export const isValid = (id: number): boolean => id % 20 !== 7;

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Each handles one request. A typed error is recovered from, and counts as 0. */
export interface Programs {
  /** Reads the service, awaits `find`, and fails with a tagged error if that gives nothing. */
  readonly lookup: (id: number) => PromiseLike<number>;
  /** Under a time-out, and with a resource held: the lookup, `quote` with a retry, and `PARTS`, three at a time. */
  readonly request: (id: number) => PromiseLike<number>;
  /** Checks `isValid`, and calls three functions in turn, the first of them the lookup. Either error is recovered from. */
  readonly steps: (id: number) => PromiseLike<number>;
  /** Races `part` against `slowPart` and cancels the loser, with a resource held. */
  readonly hedge: (id: number) => PromiseLike<number>;
}

export const PROGRAMS = ["lookup", "request", "refusal", "steps", "hedge"] as const;

export const WITH_STORAGE = ", with AsyncLocalStorage";

const found = (id: number): boolean => id % 20 !== 0;

const RESULTS: Record<(typeof PROGRAMS)[number], (id: number) => number> = {
  lookup: (id) => (found(id) ? id : 0),
  request: (id) => (found(id) ? id + 1 + sum(PARTS) : 0),
  refusal: () => 0,
  steps: (id) => (found(id) && isValid(id) ? id : 0),
  hedge: (id) => id,
};

async function serve(handle: (id: number) => PromiseLike<number>): Promise<number[]> {
  let next = 0;
  let total = 0;
  acquired = released = 0;
  const client = async (): Promise<void> => {
    while (next < REQUESTS) {
      const result = await handle(++next);
      total += result;
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, client));
  return [total, acquired, released];
}

export async function contender(programs: Programs): Promise<Contender> {
  const handlers = { ...programs, refusal: (id: number) => programs.lookup(-id) };
  const storage = new AsyncLocalStorage<number>();
  const workload = (name: (typeof PROGRAMS)[number], handle: (id: number) => PromiseLike<number>): Workload => {
    const resources = name === "request" || name === "hedge" ? REQUESTS : 0;
    const total = sum(Array.from({ length: REQUESTS }, (_, index) => RESULTS[name](index + 1)));
    return { operations: REQUESTS, expected: [total, resources, resources], run: () => serve(handle) };
  };
  // All programs run before any is timed, so that the library's call sites have seen as many shapes as in an app.
  for (let run = 0; run < MIXED_WARM_UP_RUNS; run++) for (const name of PROGRAMS) await serve(handlers[name]);
  // These come last: the first use of a storage slows every promise in the process.
  const stored = PROGRAMS.map((name) => [
    name + WITH_STORAGE,
    workload(name, (id) => storage.run(id, handlers[name], id)),
  ]);
  return {
    workloads: Object.fromEntries([...PROGRAMS.map((name) => [name, workload(name, handlers[name])]), ...stored]),
  };
}
