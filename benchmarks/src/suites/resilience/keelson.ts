import { Effect, emptyContext } from "@keelson/effect-core";
import { Bulkhead, CircuitBreaker, CircuitOpenError, Policy } from "@keelson/effect-resilience";
import type { Contender, Workload } from "../../harness/suite.js";
import {
  brokenDependency,
  CALLERS,
  CALLS,
  counted,
  dependency,
  FAILURES,
  inTurn,
  LONG_MS,
  refusals,
  SLOTS,
  together,
  UNPROTECTED,
  WORK,
} from "./work.js";

const breaker = (): CircuitBreaker => CircuitBreaker.make({ failureThreshold: FAILURES, resetAfter: LONG_MS });
const bulkhead = (): Bulkhead => Bulkhead.make({ concurrency: SLOTS, queue: CALLERS });

const succeeding: Readonly<Record<string, Policy<unknown>>> = {
  [WORK.breaker]: breaker(),
  [WORK.byRate]: CircuitBreaker.make({ failureRate: 0.5, window: "10 seconds", resetAfter: LONG_MS }),
  [WORK.bulkhead]: bulkhead(),
  [WORK.timeout]: Policy.compose(breaker(), Policy.timeout(LONG_MS)),
  [WORK.everything]: Policy.compose(Policy.retry({ times: 3 }), breaker(), bulkhead(), Policy.timeout(LONG_MS)),
};

const forEachPolicy = (workload: (policy: Policy<unknown>) => Workload): Record<string, Workload> =>
  Object.fromEntries(Object.entries(succeeding).map(([name, policy]) => [name, workload(policy)]));

export async function asyncDoor(): Promise<Contender> {
  const [open, crowded] = [breaker(), bulkhead()];
  return {
    workloads: {
      [UNPROTECTED]: inTurn(dependency),
      ...forEachPolicy((policy) => inTurn(() => policy.run(emptyContext, dependency))),
      [WORK.queued]: together(() => crowded.run(emptyContext, dependency)),
      [WORK.open]: await refusals(
        () => open.run(emptyContext, brokenDependency),
        (error) => error instanceof CircuitOpenError,
      ),
    },
  };
}

const sum = Effect.fn(function* (call: Effect<number, unknown>, times: number) {
  let total = 0;
  for (let done = 0; done < times; done++) total += yield* call;
  return total;
});

export async function effectDoor(): Promise<Contender> {
  const call = Effect.promise(dependency);
  const running = (effect: Effect<number, unknown>): Workload => counted(() => Effect.runPromise(effect));

  const caller = sum(bulkhead().protect(call), CALLS / CALLERS);
  const crowd = Effect.all(Array(CALLERS).fill(caller) as (typeof caller)[], { concurrency: "unbounded" });

  const refused = Effect.tryPromise(brokenDependency).pipe(
    breaker().protect,
    Effect.catchAll((error) => Effect.succeed(Number(error._tag === "CircuitOpenError"))),
  );
  await Effect.runPromise(sum(refused, FAILURES));

  return {
    workloads: {
      [UNPROTECTED]: running(sum(call, CALLS)),
      ...forEachPolicy((policy) => running(sum(policy.protect(call), CALLS))),
      [WORK.queued]: running(Effect.map(crowd, (totals) => totals.reduce((a, b) => a + b))),
      [WORK.open]: running(sum(refused, CALLS)),
    },
  };
}
