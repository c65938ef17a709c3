import type { Workload } from "../../harness/suite.js";

export const WORK = {
  breaker: "closed breaker",
  byRate: "closed breaker, by failure rate",
  open: "refused by an open breaker",
  bulkhead: "bulkhead with a free slot",
  queued: "bulkhead, 100 callers for 10 slots",
  timeout: "breaker and timeout",
  everything: "retry, breaker, bulkhead and timeout",
} as const;

export const CALLS = 5000;
export const CALLERS = 100;
export const SLOTS = 10;
export const FAILURES = 5;
/** Longer than a run, so that no timeout fires and no breaker resets. */
export const LONG_MS = 600_000;

/** The protected dependency. It costs next to nothing, so the figures are the cost of the protection. */
export const dependency = async (): Promise<number> => 1;
export const brokenDependency = (): Promise<number> => Promise.reject(new Error("down"));

type Call = () => Promise<number>;

async function sum(call: Call, times: number): Promise<number> {
  let total = 0;
  for (let done = 0; done < times; done++) total += await call();
  return total;
}

export const counted = (run: Workload["run"]): Workload => ({ operations: CALLS, expected: CALLS, run });

export const inTurn = (call: Call): Workload => counted(() => sum(call, CALLS));

export const together = (call: Call): Workload =>
  counted(async () => {
    const totals = await Promise.all(Array.from({ length: CALLERS }, () => sum(call, CALLS / CALLERS)));
    return totals.reduce((a, b) => a + b);
  });

/** Opens a breaker by calling a broken dependency through it, and then counts its refusals. */
export async function refusals(call: Call, isRefusal: (error: unknown) => boolean): Promise<Workload> {
  const refused = (): Promise<number> => call().catch((error) => Number(isRefusal(error)));
  await sum(refused, FAILURES);
  return inTurn(refused);
}

/** The same call with no policy around it. */
export const UNPROTECTED = "no policy";
