import CircuitBreaker from "opossum";
import type { Contender } from "../../harness/suite.js";
import { brokenDependency, dependency, inTurn, LONG_MS, refusals, SLOTS, WORK } from "./work.js";

/** Opossum always goes by failure rate. It has no retry, and its `capacity` has no queue. */
export async function contender(): Promise<Contender> {
  const options = { timeout: false, resetTimeout: LONG_MS, enableSnapshots: false } as const;
  const plain = new CircuitBreaker(dependency, options);
  const limited = new CircuitBreaker(dependency, { ...options, capacity: SLOTS });
  const timed = new CircuitBreaker(dependency, { ...options, timeout: LONG_MS });
  const open = new CircuitBreaker(brokenDependency, options);
  return {
    workloads: {
      [WORK.breaker]: inTurn(() => plain.fire()),
      [WORK.byRate]: inTurn(() => plain.fire()),
      [WORK.bulkhead]: inTurn(() => limited.fire()),
      [WORK.timeout]: inTurn(() => timed.fire()),
      [WORK.open]: await refusals(
        () => open.fire(),
        (error) => (error as { code?: string }).code === "EOPENBREAKER",
      ),
    },
    close() {
      for (const breaker of [plain, limited, timed, open]) breaker.shutdown();
    },
  };
}
