import {
  type Body,
  type Cause,
  type Context,
  type RetryOptions as CoreRetryOptions,
  Duration,
  Effect,
  type Retry,
  runEffect,
  Schedule,
  withRetry,
} from "@keelson/effect-core";
import { type OptionKeys, warnOfUnknownOptions } from "@keelson/effect-core/Misuse";
import { wholeNumber } from "./checks.js";
import { runWithin } from "./deadline.js";
import { asEffect, type Eventually, isRunnable } from "./hooks.js";
import * as RetryAfter from "./RetryAfter.js";

/** A way to protect calls, which may fail them with an `E` of its own. `run` and `protect` do not need `this`. */
export interface Policy<out E = never> {
  /** Exists only for the compiler, which cannot infer `E` from `protect`. */
  readonly "~error"?: () => E;
  /** Applies the policy to an effect. The policy is applied each time the result runs. */
  readonly protect: <A, E2, R>(effect: Effect<A, E2, R>) => Effect<A, E | E2, R>;
  /**
   * Runs an async function under the policy. Rejects with what the body threw, with the policy's error, or with the
   * reason `ctx` was cancelled.
   */
  readonly run: <R, A>(ctx: Context<R>, body: Body<NoInfer<R>, A>) => Promise<A>;
}

/** The errors that a policy adds. */
export type ErrorOf<P> = P extends Policy<infer E> ? E : never;

const throwAsFailure = (cause: Cause.Cause<never>): Effect<never, unknown> =>
  cause._tag === "Die" ? Effect.fail(cause.defect) : Effect.failCause(cause);

/** An async function fails by throwing, so here a throw is a failure that can be replaced. */
const attempt = <R, A>(body: Body<R, A>): Effect<A, unknown, R> =>
  Effect.catchAllCause(Effect.fromAsync(body), throwAsFailure);

/**
 * One policy made of several. The first is outermost: a call passes through them in the order written.
 *
 * @example
 * const guarded = Policy.compose(Policy.retry({ times: 3 }), breaker, limiter, Policy.timeout("2 seconds"));
 */
export function compose<const Policies extends readonly Policy<unknown>[]>(
  ...policies: Policies
): Policy<ErrorOf<Policies[number]>> {
  const insideOut = policies.toReversed() as Policy<never>[];
  return {
    protect: (effect) => insideOut.reduce((inner, policy) => policy.protect(inner), effect),
    // Through each policy's own async door, since most of those start no fiber.
    // It is not `async`, since an async function takes three turns to pass a promise on.
    run<R, A>(ctx: Context<R>, body: Body<R, A>): Promise<A> {
      try {
        return Promise.resolve(
          insideOut.reduce<Body<R, A>>((inner, policy) => (within) => policy.run(within, inner), body)(ctx),
        );
      } catch (error) {
        return Promise.reject(error);
      }
    },
  };
}

/** Cancels a call that takes too long, waits for it to end, and fails with a `TimeoutException`. */
export function timeout(duration: Duration.DurationInput): Policy<Cause.TimeoutException> {
  const millis = Duration.toMillis(duration);
  return { protect: (effect) => Effect.timeout(effect, millis), run: (ctx, body) => runWithin(millis, ctx, body) };
}

export interface RetryOptions extends RetryAfter.Options {
  /** How many tries may follow the first. */
  readonly times: number;
  /** The pauses between tries. By default they start at 100 ms and double, with jitter. */
  readonly schedule?: Schedule.Schedule<unknown> | undefined;
  /** Which errors are worth another try. By default all are. It may give a promise or an effect. */
  readonly while?: ((error: unknown) => Eventually<boolean>) | undefined;
  /**
   * Called before the pause that precedes each new try, with the call's context. A promise or an effect is waited for.
   * If it fails, that is logged and the retry goes on.
   */
  readonly onRetry?: ((retry: Retry, ctx: Context) => unknown) | undefined;
}

const RETRY_OPTIONS: OptionKeys<RetryOptions> = {
  times: true,
  schedule: true,
  while: true,
  onRetry: true,
  maxRetryAfter: true,
};

/** The rules for one call, which tell `onRetry` of each retry. `until` is asked last, when all else says to go on. */
function announcing(
  rules: Effect.RepeatOptions<unknown> & { readonly schedule: Schedule.Schedule<unknown> },
  onRetry: NonNullable<RetryOptions["onRetry"]>,
): Effect.RepeatOptions<unknown> {
  let attempt = 0;
  let delayMs = 0;
  const schedule = Schedule.modifyDelay(rules.schedule, (_, delay) => {
    delayMs = delay.millis;
    return delay;
  });
  const until = (error: unknown): Effect<boolean> =>
    Effect.context().pipe(
      Effect.flatMap((ctx) => asEffect(onRetry({ attempt: ++attempt, error, delayMs }, ctx))),
      Effect.catchAllCause((cause) => Effect.logError("onRetry failed. The retry goes on.", cause)),
      Effect.as(false),
    );
  return { ...rules, schedule, until };
}

/** Tries a failed call again, and no sooner than its error's `retryAfterMs`. It then fails as the last try did. */
export function retry(options: RetryOptions): Policy {
  warnOfUnknownOptions("Policy.retry", options, RETRY_OPTIONS);
  const { while: isWorthIt, onRetry, maxRetryAfter } = options;
  const rules = {
    times: wholeNumber("times", options.times, 0),
    schedule: RetryAfter.follow(options.schedule ?? Schedule.jittered(Schedule.exponential(100)), { maxRetryAfter }),
    while: isWorthIt && ((error: unknown) => Effect.map(Effect.orDie(asEffect(isWorthIt(error))), Boolean)),
  };
  const protect: Policy["protect"] = (effect) =>
    onRetry
      ? Effect.suspend(() => Effect.retry(effect, announcing(rules, onRetry) as typeof rules))
      : Effect.retry(effect, rules);
  // `withRetry` also runs a test that gives an effect, though its type does not offer that.
  const forOneCall = (): CoreRetryOptions => (onRetry ? announcing(rules, onRetry) : rules) as CoreRetryOptions;
  return { protect, run: (ctx, body) => withRetry(ctx, forOneCall(), body) };
}

/** A policy whose failures are replaced: by a `B`, or by the fallback's own `E`. The fallback needs `R`. */
export interface WithFallback<out B, out E = never, out R = never> {
  readonly protect: <A, R2>(effect: Effect<A, unknown, R2>) => Effect<A | B, E, R | R2>;
  readonly run: <R2, A>(ctx: Context<R2> & Context<R>, body: Body<NoInfer<R2>, A>) => Promise<A | B>;
}

/**
 * Answers with `fallback` when a call fails or the policy refuses it. The fallback gives a value, a promise or an
 * effect. It is not used for a cancelled call, nor for an effect's defect.
 */
export function withFallback<B, E, R>(
  policy: Policy<unknown>,
  fallback: (error: unknown) => Effect<B, E, R>,
): WithFallback<B, E, R>;
export function withFallback<B>(policy: Policy<unknown>, fallback: (error: unknown) => B): WithFallback<Awaited<B>>;
export function withFallback(policy: Policy<unknown>, fallback: (error: unknown) => unknown): WithFallback<unknown> {
  function recover(error: unknown): Effect<unknown> {
    const result = fallback(error);
    return isRunnable(result) ? (result as Effect<unknown>) : Effect.promise(async () => result);
  }
  const protect: WithFallback<unknown>["protect"] = (effect) => Effect.catchAll(policy.protect(effect), recover);
  return { protect, run: (ctx, body) => runEffect(ctx, protect(attempt(body))) };
}
