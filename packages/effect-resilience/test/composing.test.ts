import { once } from "node:events";
import {
  Cause,
  Context,
  defineEffect,
  Effect,
  emptyContext,
  Logger,
  ManagedRuntime,
  performEffect,
  runEffect,
  Schedule,
  sleep,
  withEffectHandler,
  withSignal,
} from "@keelson/effect-core";
import { Bulkhead, CircuitBreaker, CircuitOpenError, Policy, RateLimiter } from "@keelson/effect-resilience";
import { describe, expect, it } from "vitest";
import { doors, down, stage } from "./support.js";

const breakerAfter = (failureThreshold: number) => CircuitBreaker.make({ failureThreshold, resetAfter: "10 seconds" });

describe.each(doors)("composed policies, through %s", (_, door) => {
  /** Calls a dependency that fails with each of `errors` and then succeeds. */
  async function tries(policy, errors: unknown[]) {
    const { clock, ctx } = stage(door);
    const at: number[] = [];
    const body = () => (at.push(clock.monotonic()) > errors.length ? "ok" : Promise.reject(errors[at.length - 1]));
    const result = door(policy, ctx, async () => body()).catch((error) => error);
    await clock.adjust("1 hour");
    return { at, result: await result };
  }

  const retry = (options = {}) => Policy.retry({ times: 2, schedule: Schedule.spaced(100), ...options });

  it("retry as often as allowed, and then fail as the last try did", async () => {
    expect(await tries(retry(), ["a", "b"])).toEqual({ at: [0, 100, 200], result: "ok" });
    expect(await tries(retry(), ["a", "b", "c"])).toEqual({ at: [0, 100, 200], result: "c" });
    expect(await tries(retry({ while: (error) => error === "a" }), ["a", "b"])).toEqual({ at: [0, 100], result: "b" });
  });

  it("back off from about 100 ms by default", async () => {
    const { at } = await tries(Policy.retry({ times: 2 }), [down, down]);
    expect(Math.abs(at[1]! - 100)).toBeLessThanOrEqual(20);
    expect(Math.abs(at[2]! - at[1]! - 200)).toBeLessThanOrEqual(40);
  });

  it("wait for the longer of the schedule and the error's own wish", async () => {
    const { at } = await tries(retry(), [{ retryAfterMs: 3000 }, { retryAfterMs: 5 }]);
    expect(at).toEqual([0, 3000, 3100]);
    expect((await tries(retry(), [null, { retryAfterMs: Number.NaN }])).at).toEqual([0, 100, 200]);
  });

  it("give up when asked to wait too long", async () => {
    const error = { retryAfterMs: 60_001 };
    expect(await tries(retry(), [error])).toEqual({ at: [0], result: error });
    expect(await tries(retry({ maxRetryAfter: "2 minutes" }), [error])).toEqual({ at: [0, 60_001], result: "ok" });
  });

  it("count every try in a breaker inside the retry, which waits for it to reset", async () => {
    const policy = Policy.compose(retry({ times: 3 }), breakerAfter(2));
    expect(await tries(policy, [down, down])).toEqual({ at: [0, 100, 10_100], result: "ok" });
  });

  it("count the whole call once in a breaker outside the retry", async () => {
    const breaker = breakerAfter(2);
    expect((await tries(Policy.compose(breaker, retry()), [down, down, down])).result).toBe(down);
    expect(breaker.state).toBe("closed");
  });

  it("count a timeout inside the breaker, but not one outside it", async () => {
    const { clock, start } = stage(door);
    const [outer, inner] = [breakerAfter(1), breakerAfter(1)];
    const call = start(Policy.compose(outer, Policy.timeout(50), inner));
    await clock.adjust(50);
    expect(await call.succeed()).toBeInstanceOf(Cause.TimeoutException);
    expect([outer.state, inner.state]).toEqual(["open", "closed"]);
  });

  it("do not hold the refusals of inner policies against the dependency", async () => {
    const { start, play } = stage(door);
    const [breaker, open] = [breakerAfter(2), breakerAfter(1)];
    const [limiter, bulkhead] = [
      RateLimiter.make({ limit: 1, interval: 1000, queue: 0 }),
      Bulkhead.make({ concurrency: 1 }),
    ];
    start(Policy.compose(limiter, bulkhead));
    await play(Policy.compose(breaker, open), "f");
    for (const inner of [limiter, bulkhead, open]) {
      expect(await start(Policy.compose(breaker, inner)).succeed()).toHaveProperty("policyName");
    }
    expect(breaker.state).toBe("closed");
    await play(breaker, "f");
    expect(breaker.state).toBe("open");
  });

  it("bound the time in a queue with a timeout outside it", async () => {
    const { clock, start } = stage(door);
    const bulkhead = Bulkhead.make({ concurrency: 1, queue: 1 });
    start(bulkhead);
    const call = start(Policy.compose(Policy.timeout(50), bulkhead));
    await clock.adjust(50);
    expect(call.error).toBeInstanceOf(Cause.TimeoutException);
    expect(bulkhead.waiting).toBe(0);
  });

  it("fall back on failures and refusals, to a value, a promise or an effect", async () => {
    const breaker = breakerAfter(1);
    const answer = async (fallback) => (await tries(Policy.withFallback(breaker, fallback), [down])).result;
    expect(await answer((error) => [error])).toEqual([down]);
    expect(await answer(async (error) => error instanceof CircuitOpenError)).toBe(true);
    expect(await answer(() => Effect.succeed("cached"))).toBe("cached");
    expect(await answer(() => Effect.fail("no cache"))).toBe("no cache");
  });

  it("neither retry nor fall back after cancellation", async () => {
    const { clock, start } = stage(door);
    const call = start(Policy.withFallback(retry(), () => expect.unreachable()));
    expect(await call.cancel()).toMatchObject({ name: "AbortError" });
    expect(clock.pending()).toEqual([]);
  });
});

it("an effect's defect is neither retried nor replaced", async () => {
  let runs = 0;
  const buggy = Effect.suspend(() => Effect.die(++runs));
  const policy = Policy.withFallback(Policy.retry({ times: 3 }), () => "fallback");
  await expect(Effect.runPromise(policy.protect(buggy))).rejects.toBe(1);
});

it("a body gets the caller's services and cancellation through every policy", async () => {
  const Region = Context.GenericTag<string>("Region");
  const controller = new AbortController();
  const ctx = withSignal(controller.signal, Context.make(Region, "eu"));
  const policy = Policy.compose(Policy.retry({ times: 1 }), breakerAfter(1), Policy.timeout("1 hour"));
  const call = policy.run(ctx, (ctx) => {
    controller.abort(Context.get(ctx, Region));
    return sleep(ctx, "1 hour");
  });
  await expect(call).rejects.toBe("eu");
});

it("a timeout waits for a body that goes on, and still fails the call; a late error is logged", async () => {
  const logged: unknown[] = [];
  const logger = Logger.make(({ cause }) => void logged.push(...Cause.defects(cause)));
  const ctx = await ManagedRuntime.make(Logger.replace(Logger.defaultLogger, logger)).context();
  const late = new Error("late");
  const ended: string[] = [];
  for (const finish of [() => "value", () => Promise.reject(late)]) {
    const body = async ({ signal }) => {
      await once(signal, "abort");
      ended.push(signal.reason._tag);
      return finish();
    };
    await expect(Policy.timeout(1).run(ctx, body)).rejects.toBeInstanceOf(Cause.TimeoutException);
  }
  expect([ended, logged]).toEqual([["TimeoutException", "TimeoutException"], [late]]);
});

it("an abortive handler unwinds through a timeout, which logs nothing", async () => {
  const logged: unknown[] = [];
  const logger = Logger.make(({ message }) => void logged.push(message));
  const ctx = await ManagedRuntime.make(Logger.replace(Logger.defaultLogger, logger)).context();
  const Halt = defineEffect("Halt").abortive<string>();
  const halting = (ctx) => Policy.timeout(1000).run(ctx, (ctx) => performEffect(ctx, Halt, "halted"));
  expect([await withEffectHandler(ctx, Halt, (reason) => reason, halting), logged]).toEqual(["halted", []]);
});

it("a protected effect is lazy, and is admitted afresh each time it runs", async () => {
  const limiter = RateLimiter.make({ limit: 2, interval: "1 hour", queue: 0 });
  const call = Effect.succeed("ok").pipe(limiter.protect, Effect.either);
  const outcomes = await runEffect(emptyContext, Effect.all([call, call, call]));
  expect(outcomes.map(({ _tag }) => _tag)).toEqual(["Right", "Right", "Left"]);
});
