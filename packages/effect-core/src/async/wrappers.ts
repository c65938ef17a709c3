import { type Context, ContextRuntime, open } from "../context/context.js";
import { type DurationInput, toMillis } from "../Duration.js";
import { type Concurrency, forEach } from "../effect/collections.js";
import { flatten } from "../effect/compose.js";
import { exit } from "../effect/errors.js";
import { type Body, fromAsync } from "../effect/from-async.js";
import { type Annotations, annotate, logValues } from "../effect/logging.js";
import { raceAll } from "../effect/race.js";
import { never, sleep as sleepEffect, timeout } from "../effect/time.js";
import { checkSpanOptions, traced } from "../effect/tracing.js";
import { fromLiteral, type Literal } from "../LogLevel.js";
import type { Layer } from "../layer/layer.js";
import { provideLayer } from "../layer/provide.js";
import type { SpanOptions } from "../logging/span.js";
import { clockOf } from "../runtime/clock.js";
import { type Effect, suspend } from "../runtime/primitive.js";
import { runWithDeadline } from "./direct/deadline.js";
import { type Each, MOST_DIRECT_ITEMS, runPool } from "./direct/pool.js";
import { canRunDirectly } from "./direct/run.js";
import { runInSpan } from "./direct/span.js";
import { runChecked } from "./run.js";

/** Milliseconds since the epoch, by the context's clock. Unlike `Date.now()`, it follows virtual time. */
export const now = (ctx: Context<never>): number => clockOf(open(ctx).services).now();

/** Waits for a while, by the context's clock. Rejects with the abort reason if `ctx` is cancelled. */
export const sleep = (ctx: Context<never>, duration: DurationInput): Promise<void> =>
  runChecked(ctx, sleepEffect(duration));

/** Waits until `ctx` is cancelled, and then resolves. It keeps the process alive meanwhile. */
export async function untilCancelled(ctx: Context<never>): Promise<void> {
  if (!open(ctx).cancellation?.check()) await runChecked(ctx, never).catch(() => {});
}

/** Cancels the body's `ctx` if it takes too long, waits for it to end, and rejects with a `TimeoutException`. */
export function withTimeout<R, A>(ctx: Context<R>, duration: DurationInput, body: Body<NoInfer<R>, A>): Promise<A> {
  const opened = open(ctx);
  if (!canRunDirectly(opened)) return runChecked(ctx, timeout(fromAsync(body), duration));
  try {
    return runWithDeadline(opened, toMillis(duration), body as Body<never, A>);
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * Runs the functions at once, and gives the result or error of the first to end. It cancels the others'
 * contexts, and waits for them to end.
 *
 * @example
 * const answer = await withRace(ctx, [(ctx) => approval(ctx), (ctx) => sleep(ctx, "2 days").then(() => "expired")]);
 */
export function withRace<R, Results extends readonly unknown[]>(
  ctx: Context<R>,
  bodies: { readonly [Index in keyof Results]: (ctx: Context<NoInfer<R>>) => Results[Index] },
): Promise<Awaited<Results[number]>> {
  const first = suspend(() => {
    if (!Array.isArray(bodies) || bodies.some((body) => typeof body !== "function"))
      throw new TypeError(
        "withRace takes a list of functions, such as [(ctx) => a(ctx), (ctx) => b(ctx)], not promises.",
      );
    if (bodies.length === 0) throw new RangeError("withRace needs at least one function.");
    return raceAll(bodies.map((body) => exit(fromAsync(body))));
  });
  return runChecked(ctx, flatten(first));
}

/** Builds a layer, runs `body` with its services, and releases them. */
export const withLayer = <R, Out, E, A>(
  ctx: Context<R>,
  layer: Layer<Out, E, NoInfer<R>>,
  body: Body<NoInfer<R | Out>, A>,
): Promise<A> => runChecked(ctx, provideLayer(fromAsync(body), layer));

/** Runs `body` in a span. */
export function withSpan<R, A>(
  ctx: Context<R>,
  name: string,
  body: Body<NoInfer<R>, A>,
  options?: SpanOptions,
): Promise<A> {
  const opened = open(ctx);
  if (!canRunDirectly(opened)) return runChecked(ctx, traced(fromAsync(body), name, options));
  checkSpanOptions(options);
  try {
    return runInSpan(opened, name, body as Body<never, A>, options);
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * Calls `fn` for each item, `concurrency` at a time, and gives the results in the items' order. The first throw
 * cancels the other calls' contexts, and is passed on once they have ended.
 */
export function mapConcurrent<R, Item, A>(
  ctx: Context<R>,
  items: Iterable<Item>,
  fn: (ctx: Context<NoInfer<R>>, item: Item, index: number) => PromiseLike<A> | A,
  options: { readonly concurrency: Concurrency },
): Promise<A[]> {
  const opened = open(ctx);
  const limit = limitIn(options);
  if (limit > 0 && Array.isArray(items) && items.length <= MOST_DIRECT_ITEMS && canRunDirectly(opened))
    return runPool(opened, items, fn as Each, limit);
  const each = (item: Item, index: number): Effect<A, never, R> =>
    fromAsync((inner: Context<R>) => fn(inner, item, index));
  return runChecked(ctx, forEach(items, each, options));
}

/** Gives 0 unless the options are just a valid `concurrency`. `forEach` deals with all else. */
function limitIn(options: { readonly concurrency: Concurrency }): number {
  for (const key in options) if (key !== "concurrency") return 0;
  const concurrency = options?.concurrency;
  return concurrency === "unbounded" ? Infinity : Number.isInteger(concurrency) ? concurrency : 0;
}

/** Logs values with the context's loggers and annotations. A `Cause` among them becomes the entry's cause. */
export function log(ctx: Context<never>, level: Exclude<Literal, "All" | "None">, ...values: readonly unknown[]): void {
  logValues(open(ctx), fromLiteral(level), values);
}

/** A context that adds fields to everything logged with it. */
export function annotateLogs<R>(ctx: Context<R>, values: Annotations): Context<R> {
  const { services, cancellation } = open(ctx);
  return new ContextRuntime(annotate(services, values, undefined), cancellation);
}
