import type { SpanOptions } from "../logging/span.js";
import { kindOf } from "../runtime/kinds.js";
import type { Pipe } from "../runtime/pipe.js";
import { type AnyEffect, type Effect, Op, Primitive, suspend } from "../runtime/primitive.js";
import { die } from "./create.js";
import { traced } from "./tracing.js";

type Steps<Yielded, A> = Generator<Yielded, A, never>;
type Generated<Yielded extends AnyEffect, A> = Effect<A, Effect.Error<Yielded>, Effect.Context<Yielded>>;

/**
 * Writes an effect as a generator, with `yield*` where an async function has `await`. `finally` blocks and `using`
 * run however the effect ends.
 *
 * @example
 * const total = Effect.gen(function* () {
 *   const prices = yield* Prices;
 *   return (yield* prices.of("tea")) * 2;
 * });
 */
export function gen<Yielded extends AnyEffect, A>(body: (_: Pipe) => Steps<Yielded, A>): Generated<Yielded, A>;
export function gen<Self, Yielded extends AnyEffect, A>(
  self: Self,
  body: (this: Self, _: Pipe) => Steps<Yielded, A>,
): Generated<Yielded, A>;
export function gen(first: unknown, body?: (_: Pipe) => unknown): AnyEffect {
  return new Primitive(Op.Generate, body ? body.bind(first) : first, undefined);
}

/** Keeps a stage from deciding the arguments. `NoInfer` would too, but then a stage could not leave any out. */
type Settled<Args> = [Args] extends [infer Same extends unknown[]] ? Same : never;
type Stage<In, Args extends unknown[], Out> = (effect: In, ...args: Settled<Args>) => Out;

/** Makes a function of a generator, or of a function that gives an effect. Further arguments wrap each call's effect. */
export interface MakeFunction {
  <Y extends AnyEffect, A, Args extends unknown[]>(
    body: (...args: Args) => Steps<Y, A>,
  ): (...args: Args) => Generated<Y, A>;
  <Result extends AnyEffect, Args extends unknown[]>(body: (...args: Args) => Result): (...args: Args) => Result;
  <Y extends AnyEffect, A, Args extends unknown[], B>(
    body: (...args: Args) => Steps<Y, A>,
    b: Stage<Generated<Y, A>, Args, B>,
  ): (...args: Args) => B;
  <Y extends AnyEffect, A, Args extends unknown[], B, C>(
    body: (...args: Args) => Steps<Y, A>,
    b: Stage<Generated<Y, A>, Args, B>,
    c: Stage<B, Args, C>,
  ): (...args: Args) => C;
  <Y extends AnyEffect, A, Args extends unknown[], B, C, D>(
    body: (...args: Args) => Steps<Y, A>,
    b: Stage<Generated<Y, A>, Args, B>,
    c: Stage<B, Args, C>,
    d: Stage<C, Args, D>,
  ): (...args: Args) => D;
  <Y extends AnyEffect, A, Args extends unknown[], B, C, D, F>(
    body: (...args: Args) => Steps<Y, A>,
    b: Stage<Generated<Y, A>, Args, B>,
    c: Stage<B, Args, C>,
    d: Stage<C, Args, D>,
    f: Stage<D, Args, F>,
  ): (...args: Args) => F;
  <Y extends AnyEffect, A, Args extends unknown[], B, C, D, F, G>(
    body: (...args: Args) => Steps<Y, A>,
    b: Stage<Generated<Y, A>, Args, B>,
    c: Stage<B, Args, C>,
    d: Stage<C, Args, D>,
    f: Stage<D, Args, F>,
    g: Stage<F, Args, G>,
  ): (...args: Args) => G;
  <Y extends AnyEffect, A, Args extends unknown[], B, C, D, F, G, H>(
    body: (...args: Args) => Steps<Y, A>,
    b: Stage<Generated<Y, A>, Args, B>,
    c: Stage<B, Args, C>,
    d: Stage<C, Args, D>,
    f: Stage<D, Args, F>,
    g: Stage<F, Args, G>,
    h: Stage<G, Args, H>,
  ): (...args: Args) => H;
  <A extends AnyEffect, Args extends unknown[], B>(
    body: (...args: Args) => A,
    b: Stage<A, Args, B>,
  ): (...args: Args) => B;
  <A extends AnyEffect, Args extends unknown[], B, C>(
    body: (...args: Args) => A,
    b: Stage<A, Args, B>,
    c: Stage<B, Args, C>,
  ): (...args: Args) => C;
  <A extends AnyEffect, Args extends unknown[], B, C, D>(
    body: (...args: Args) => A,
    b: Stage<A, Args, B>,
    c: Stage<B, Args, C>,
    d: Stage<C, Args, D>,
  ): (...args: Args) => D;
  <A extends AnyEffect, Args extends unknown[], B, C, D, F>(
    body: (...args: Args) => A,
    b: Stage<A, Args, B>,
    c: Stage<B, Args, C>,
    d: Stage<C, Args, D>,
    f: Stage<D, Args, F>,
  ): (...args: Args) => F;
}

type Body = (...args: unknown[]) => unknown;

/** Anything but a generator is taken for an effect, and the runtime refuses it if it is none. */
const asEffect = (result: unknown): AnyEffect =>
  (result as Partial<Generator> | undefined)?.next
    ? new Primitive(Op.Generate, () => result, undefined)
    : (result as AnyEffect);

function makeFunction(body: Body, stages: readonly Body[]): Body {
  // Known here, so that the usual call does not have to look at what the body gave.
  const isGenerator = kindOf(body) === "GeneratorFunction";
  function call(this: unknown, ...args: unknown[]): unknown {
    const start = (): unknown => body.apply(this, args);
    let effect: unknown = isGenerator ? new Primitive(Op.Generate, start, undefined) : suspend(() => asEffect(start()));
    for (const stage of stages) effect = stage(effect, ...args);
    return effect;
  }
  return Object.defineProperty(call, "length", { value: body.length });
}

/** The stages as one, which makes a defect of what any of them throws. */
function guard(stages: readonly Body[]): Body[] {
  const guarded: Body = (effect, ...args) => {
    try {
      return stages.reduce((staged, stage) => stage(staged, ...args), effect);
    } catch (defect) {
      return die(defect);
    }
  };
  return stages.length > 0 ? [guarded] : [];
}

/**
 * Makes a function that gives an effect. It is faster than calling `gen` inside a function, which makes a new
 * generator function each time. Given a name first, each call is a span, and shows in `Cause.pretty`.
 *
 * @example
 * const load = Effect.fn("load")(function* (id: string) { … }, Effect.timeout("1 second"));
 */
export const fn = ((first: string | Body, ...rest: unknown[]): unknown => {
  if (typeof first !== "string") return makeFunction(first, guard(rest as Body[]));
  const site = new Error();
  const span = (effect: unknown): AnyEffect => traced(effect as AnyEffect, first, rest[0] as SpanOptions, site);
  return (body: Body, ...stages: Body[]) => makeFunction(body, [...guard(stages), span]);
}) as MakeFunction & ((name: string, options?: SpanOptions) => MakeFunction);

/** Like `fn` without a name. What a stage throws is thrown at the call, where `fn` makes a defect of it. */
export const fnUntraced = ((body: Body, ...stages: Body[]) => makeFunction(body, stages)) as MakeFunction;
