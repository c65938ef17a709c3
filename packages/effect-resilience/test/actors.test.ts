import { createActor, createSystem } from "@keelson/effect-actor";
import { Data, Effect, Layer, Logger, ManagedRuntime, TestClock } from "@keelson/effect-core";
import { Bulkhead, CircuitBreaker, CircuitOpenError, Policy, RateLimiter } from "@keelson/effect-resilience";
import { expect, onTestFinished, test } from "vitest";

class Unreachable extends Data.TaggedError("Unreachable") {}

/** Its handler is wrapped in a policy. Its count of charges shows whether its state has survived. */
const Payments = createActor((_ctx, self, policy: Policy<unknown>) => {
  let charges = 0;
  return self.onCall("charge", (gateway: Effect<unknown, unknown>) =>
    policy.protect(Effect.map(gateway, () => ++charges)),
  );
});

async function setUp() {
  const clock = TestClock.make({ onStall() {} });
  const services = Layer.merge(Layer.setClock(clock), Logger.remove(Logger.defaultLogger));
  const system = createSystem({ context: await ManagedRuntime.make(services).context() });
  onTestFinished(() => system.shutdown());
  return { clock, system, start: (policy: Policy<unknown>) => system.spawn(Payments, { args: [policy] }) };
}

const breaker = () => CircuitBreaker.make({ failureThreshold: 2, resetAfter: "10 seconds" });

test("a breaker's refusal reaches the caller as a typed failure, and the actor keeps its state", async () => {
  const { clock, start } = await setUp();
  const payments = start(breaker());
  expect(await payments.call("charge", Effect.void)).toBe(1);
  for (let failures = 0; failures < 2; failures++)
    await expect(payments.call("charge", new Unreachable())).rejects.toBeInstanceOf(Unreachable);

  const refusal = await Effect.runPromise(
    Effect.catchTag(payments.ask("charge", Effect.void), "CircuitOpenError", Effect.succeed),
  );
  expect(refusal).toBeInstanceOf(CircuitOpenError);
  expect(refusal.retryAfterMs).toBe(10_000);

  await clock.adjust("10 seconds");
  expect(await payments.call("charge", Effect.void)).toBe(2);
});

test("a limiter paces a handler on the system's clock, and its messages stay in order", async () => {
  const { clock, start } = await setUp();
  const payments = start(RateLimiter.make({ limit: 1, interval: "1 second" }));
  const times: number[] = [];
  const gateway = Effect.sync(() => times.push(clock.now()));
  const answers = Promise.all([1, 2, 3].map(() => payments.call("charge", gateway)));
  await clock.adjust("2 seconds");
  expect(await answers).toEqual([1, 2, 3]);
  expect(times).toEqual([0, 1000, 2000]);
});

test("a retry inside the handler hides a passing failure from the caller", async () => {
  const { clock, start } = await setUp();
  const payments = start(Policy.compose(Policy.retry({ times: 1 }), breaker()));
  let tries = 0;
  const answer = payments.call(
    "charge",
    Effect.suspend(() => (++tries === 1 ? new Unreachable() : Effect.void)),
  );
  await clock.adjust("1 second");
  expect([await answer, tries]).toEqual([1, 2]);
});

test("actors share a bulkhead, and one that is stopped in its handler gives its slot back", async () => {
  const { clock, system, start } = await setUp();
  const bulkhead = Bulkhead.make({ concurrency: 1, queue: 1 });
  const stuck = system.spawn(Payments, { args: [bulkhead], shutdownTimeout: "100 millis" });
  const cutOff = expect(stuck.call("charge", Effect.never)).rejects.toThrow();
  const waiting = start(bulkhead).call("charge", Effect.void);
  await clock.adjust(0);
  expect([bulkhead.running, bulkhead.waiting]).toEqual([1, 1]);

  await Promise.all([system.stop(stuck, { drainMailboxes: false }), clock.adjust("1 second"), cutOff]);
  expect(await waiting).toBe(1);
  expect(bulkhead.running).toBe(0);
});
