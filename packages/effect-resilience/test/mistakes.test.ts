import { emptyContext } from "@keelson/effect-core";
import { Bulkhead, CircuitBreaker, Policy, RateLimiter } from "@keelson/effect-resilience";
import { expect, it } from "vitest";

const breaker = (options) => () => CircuitBreaker.make({ resetAfter: 1, ...options });
const rate = { limit: 5, interval: 1000 };

it.each([
  ["either `failureThreshold` or `failureRate`", breaker({})],
  ["and not both", breaker({ failureThreshold: 1, failureRate: 1 })],
  ["`failureThreshold` must be a whole number from 1, but it is 0.", breaker({ failureThreshold: 0 })],
  ['but it is "5".', breaker({ failureThreshold: "5" })],
  ["`failureRate` must be above 0 and at most 1, but it is 50.", breaker({ failureRate: 50, window: 1 })],
  ["`window` must be a finite duration above 0, but it is undefined.", breaker({ failureRate: 0.5 })],
  ["`minimumCalls` must", breaker({ failureRate: 0.5, window: 1, minimumCalls: 0 })],
  ["`resetAfter` must", breaker({ failureThreshold: 1, resetAfter: Infinity })],
  ['"soon" is not a duration', breaker({ failureThreshold: 1, resetAfter: "soon" })],
  ["`limit` must", () => RateLimiter.make({ ...rate, limit: Number.NaN })],
  ["`interval` must", () => RateLimiter.make({ ...rate, interval: 0 })],
  ["`burst` must", () => RateLimiter.make({ ...rate, burst: 0 })],
  ["`queue` must", () => RateLimiter.make({ ...rate, queue: Infinity })],
  ["`cost` must be above 0 and at most the burst of 5, but it is 6.", () => RateLimiter.make(rate).withCost(6)],
  ["`cost` must", () => RateLimiter.make(rate).withCost(-1)],
  ["`maxKeys` must", () => RateLimiter.keyed({ ...rate, maxKeys: 0 })],
  ["must be a string or a number, not undefined.", () => RateLimiter.keyed(rate).forKey(undefined as any)],
  ["`concurrency` must", () => Bulkhead.make({ concurrency: 1.5 })],
  ["`queue` must", () => Bulkhead.make({ concurrency: 1, queue: -1 })],
  ["`times` must", () => Policy.retry({} as any)],
  ["is not a duration", () => Policy.timeout(Number.NaN)],
])("a bad option is refused at once: %s", (message, make) => expect(make).toThrow(message));

it("a forgotten context is named", async () => {
  const run: any = Bulkhead.make({ concurrency: 1 }).run;
  await expect(run(async () => 1)).rejects.toThrow("`run` takes a context first.");
});

it("a refusal has no stack frames, and leaves those of other errors alone", async () => {
  const { run } = Bulkhead.make({ concurrency: 1 });
  const refusal: any = await run(emptyContext, (ctx) => run(ctx, () => 1)).catch((error) => error);
  expect(refusal.stack).toBe(`BulkheadFullError: ${refusal.message}`);
  expect(new Error().stack).toContain("mistakes.test.ts");
});
