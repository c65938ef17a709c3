import { type Cause, Context, Effect, emptyContext, Schedule } from "@keelson/effect-core";
import { bind, type Raise, toEffect } from "@keelson/effect-raise";
import {
  Bulkhead,
  type BulkheadFullError,
  CircuitBreaker,
  type CircuitOpenError,
  Policy,
  type RateLimitError,
  RateLimiter,
  RetryAfter,
} from "@keelson/effect-resilience";
import { expectTypeOf, it } from "vitest";

class Db extends Context.Tag("Db")<Db, { count(): number }>() {}
class Store extends Context.Tag("Store")<Store, string>() {}
type Down = { readonly _tag: "Down" };

declare const call: Effect<number, Down, Db>;
declare const ctx: Context<Db>;
const breaker = CircuitBreaker.make({ failureThreshold: 1, resetAfter: 1 });
const limiter = RateLimiter.keyed({ limit: 1, interval: 1 }).forKey("a");
const bulkhead = Bulkhead.make({ concurrency: 1 });

it("each policy adds its own error, and keeps the rest of the type", () => {
  expectTypeOf(breaker.protect(call)).toEqualTypeOf<Effect<number, Down | CircuitOpenError, Db>>();
  expectTypeOf(limiter.withCost(1).protect(call)).toEqualTypeOf<Effect<number, Down | RateLimitError, Db>>();
  expectTypeOf(call.pipe(bulkhead.protect)).toEqualTypeOf<Effect<number, Down | BulkheadFullError, Db>>();
});

it("a refusal is caught by its tag", () => {
  const waited = Effect.catchTag(breaker.protect(call), "CircuitOpenError", (e) => Effect.succeed(e.retryAfterMs));
  expectTypeOf(waited).toEqualTypeOf<Effect<number, Down, Db>>();
});

it("composing unites the errors", () => {
  const policy = Policy.compose(Policy.retry({ times: 1 }), breaker, limiter, Policy.timeout(1));
  expectTypeOf(policy).toEqualTypeOf<Policy<CircuitOpenError | RateLimitError | Cause.TimeoutException>>();
  expectTypeOf<Policy.ErrorOf<Bulkhead>>().toEqualTypeOf<BulkheadFullError>();
  expectTypeOf(Effect.retry(call, RetryAfter.follow(Schedule.recurs(1)))).toEqualTypeOf<typeof call>();
});

it("run gives the body the caller's services, and no others", () => {
  expectTypeOf(breaker.run(ctx, async (ctx) => Context.get(ctx, Db).count())).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error the context has no Db
  breaker.run(emptyContext, (ctx: Context<Db>) => Context.get(ctx, Db).count());
});

it("an async function can have a refusal among the errors that it raises", () => {
  const guarded = breaker.protect(toEffect(async (_: Context<Raise<Down>>) => 1));
  const both = (ctx: Context<Raise<Down | CircuitOpenError>>) => bind(ctx, guarded);
  expectTypeOf(both).returns.toEqualTypeOf<Promise<number>>();
  // @ts-expect-error the refusal is not declared
  (ctx: Context<Raise<Down>>) => bind(ctx, guarded);
});

it("a fallback replaces every error with its own value, errors and needs", () => {
  expectTypeOf(Policy.withFallback(breaker, () => null).protect(call)).toEqualTypeOf<
    Effect<number | null, never, Db>
  >();
  expectTypeOf(Policy.withFallback(breaker, async () => "").run(ctx, () => 1)).toEqualTypeOf<
    Promise<number | string>
  >();
  const stored = Policy.withFallback(breaker, () => Store as Effect<string, "miss", Store>);
  expectTypeOf(stored.protect(call)).toEqualTypeOf<Effect<number | string, "miss", Db | Store>>();
  stored.run(Context.add(ctx, Store, ""), (ctx) => Context.get(ctx, Db).count());
  // @ts-expect-error the context has no Store
  stored.run(ctx, () => 1);
});

it("a breaker opens by count or by rate", () => {
  // @ts-expect-error neither
  CircuitBreaker.make({ resetAfter: 1 });
  // @ts-expect-error both
  CircuitBreaker.make({ failureThreshold: 1, failureRate: 1, window: 1, resetAfter: 1 });
  // @ts-expect-error no window
  CircuitBreaker.make({ failureRate: 1, resetAfter: 1 });
});
