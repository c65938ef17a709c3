import {
  BrokenCircuitError,
  bulkhead,
  type CircuitBreakerPolicy,
  ConsecutiveBreaker,
  circuitBreaker,
  ExponentialBackoff,
  handleAll,
  type IBreaker,
  type IPolicy,
  retry,
  SamplingBreaker,
  TimeoutStrategy,
  timeout,
  wrap,
} from "cockatiel";
import type { Contender, Workload } from "../../harness/suite.js";
import {
  brokenDependency,
  CALLERS,
  dependency,
  FAILURES,
  inTurn,
  LONG_MS,
  refusals,
  SLOTS,
  together,
  WORK,
} from "./work.js";

const breaker = (by: IBreaker = new ConsecutiveBreaker(FAILURES)): CircuitBreakerPolicy =>
  circuitBreaker(handleAll, { halfOpenAfter: LONG_MS, breaker: by });

const through = (policy: IPolicy): Workload => inTurn(() => policy.execute(dependency));

export async function contender(): Promise<Contender> {
  const [open, crowded] = [breaker(), bulkhead(SLOTS, CALLERS)];
  // Like ours, it waits for a call that it has cancelled, and does not abort the signal of one that has ended.
  const deadline = timeout(LONG_MS, { strategy: TimeoutStrategy.Cooperative, abortOnReturn: false });
  const again = retry(handleAll, { maxAttempts: 3, backoff: new ExponentialBackoff() });
  return {
    workloads: {
      [WORK.breaker]: through(breaker()),
      [WORK.byRate]: through(breaker(new SamplingBreaker({ threshold: 0.5, duration: 10_000 }))),
      [WORK.bulkhead]: through(bulkhead(SLOTS, CALLERS)),
      [WORK.timeout]: through(wrap(breaker(), deadline)),
      [WORK.everything]: through(wrap(again, breaker(), bulkhead(SLOTS, CALLERS), deadline)),
      [WORK.queued]: together(() => crowded.execute(dependency)),
      [WORK.open]: await refusals(
        () => open.execute(brokenDependency),
        (error) => error instanceof BrokenCircuitError,
      ),
    },
  };
}
