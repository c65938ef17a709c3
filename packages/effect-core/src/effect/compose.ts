import { type Option, some } from "../Option.js";
import { dual } from "../runtime/dual.js";
import type { UnknownException } from "../runtime/exceptions.js";
import { BRIDGE, isForeign, isForeignEffect } from "../runtime/foreign.js";
import { isPromise } from "../runtime/kinds.js";
import { warnOnce } from "../runtime/misuse.js";
import { type AnyEffect, type Effect, isEffect, Op, Primitive, succeed } from "../runtime/primitive.js";
import type { NotAFunction } from "../runtime/shapes.js";
import { tryPromise } from "./create.js";

// `map` and `flatMap` do without `dual`: one shared wrapper would make the hottest call sites megamorphic.

/** Transforms the value. */
export function map<A, B>(f: (value: A) => B): <E, R>(self: Effect<A, E, R>) => Effect<B, E, R>;
export function map<A, E, R, B>(self: Effect<A, E, R>, f: (value: A) => B): Effect<B, E, R>;
export function map(first: unknown, f?: unknown): unknown {
  return f === undefined ? (self: unknown) => new Primitive(Op.Map, self, first) : new Primitive(Op.Map, first, f);
}

/** Goes on with the effect that `f` makes of the value. */
export function flatMap<A, B, E2, R2>(
  f: (value: A) => Effect<B, E2, R2>,
): <E, R>(self: Effect<A, E, R>) => Effect<B, E | E2, R | R2>;
export function flatMap<A, E, R, B, E2, R2>(
  self: Effect<A, E, R>,
  f: (value: A) => Effect<B, E2, R2>,
): Effect<B, E | E2, R | R2>;
export function flatMap(first: unknown, f?: unknown): unknown {
  return f === undefined
    ? (self: unknown) => new Primitive(Op.FlatMap, self, first)
    : new Primitive(Op.FlatMap, first, f);
}

/** What a next step gives, can fail with and needs, be it an effect, a promise or a plain value. */
export type StepSuccess<X> = X extends AnyEffect ? Effect.Success<X> : Awaited<X>;
export type StepError<X> = X extends AnyEffect
  ? Effect.Error<X>
  : X extends PromiseLike<unknown>
    ? UnknownException
    : never;
export type StepContext<X> = X extends AnyEffect ? Effect.Context<X> : never;

type Then<A, E, R, X> = Effect<A, E | StepError<X>, R | StepContext<X>>;

/** A tag is a class, and is run as an effect. A service's accessor is an effect too, but is there to be called. */
const call = (next: unknown, value: unknown): unknown =>
  typeof next === "function" && !(next.prototype && (isEffect(next) || isForeign(next))) ? next(value) : next;

/** A foreign effect is run like one of ours, so that the runtime refuses it. */
export function asStep(result: unknown): AnyEffect {
  if (isEffect(result) || isForeignEffect(result)) return result as AnyEffect;
  if (isForeign(result)) warnOnce(`andThen took an Option, an Either or an error for a plain value. ${BRIDGE}`);
  return isPromise(result) ? tryPromise(() => result) : succeed(result);
}

/** `tap` drops its result, so a foreign `Left` or error would be lost too. */
const asSideStep = (result: unknown): AnyEffect => (isForeign(result) ? (result as AnyEffect) : asStep(result));

/** Goes on with an effect, a promise or a value, or with a function of the value that gives one of those. */
export const andThen: {
  <A, X>(f: (value: A) => X): <E, R>(self: Effect<A, E, R>) => Then<StepSuccess<X>, E, R, X>;
  <X>(next: NotAFunction<X>): <A, E, R>(self: Effect<A, E, R>) => Then<StepSuccess<X>, E, R, X>;
  <A, E, R, X>(self: Effect<A, E, R>, f: (value: A) => X): Then<StepSuccess<X>, E, R, X>;
  <A, E, R, X>(self: Effect<A, E, R>, next: NotAFunction<X>): Then<StepSuccess<X>, E, R, X>;
} = /* @__PURE__ */ dual(2, (self, next) => flatMap(self, (value) => asStep(call(next, value))));

/** Has the compiler insist that the step is an effect. */
interface OnlyEffect {
  readonly onlyEffect: true;
}

type EffectStep<A, E, R> = Effect<unknown, E, R> | ((value: NoInfer<A>) => Effect<unknown, E, R>);

/** Like `andThen`, but keeps the first value. */
export function tap<A, E2, R2>(
  next: EffectStep<A, E2, R2>,
  options: OnlyEffect,
): <E, R>(self: Effect<A, E, R>) => Effect<A, E | E2, R | R2>;
export function tap<A, E, R, E2, R2>(
  self: Effect<A, E, R>,
  next: EffectStep<A, E2, R2>,
  options: OnlyEffect,
): Effect<A, E | E2, R | R2>;
export function tap<A, X>(f: (value: NoInfer<A>) => X): <E, R>(self: Effect<A, E, R>) => Then<A, E, R, X>;
export function tap<X>(next: NotAFunction<X>): <A, E, R>(self: Effect<A, E, R>) => Then<A, E, R, X>;
export function tap<A, E, R, X>(self: Effect<A, E, R>, f: (value: A) => X): Then<A, E, R, X>;
export function tap<A, E, R, X>(self: Effect<A, E, R>, next: NotAFunction<X>): Then<A, E, R, X>;
export function tap(...args: unknown[]): unknown {
  const [first, next] = args;
  if (args.length < 2 || (next as Partial<OnlyEffect> | undefined)?.onlyEffect === true) {
    return (self: AnyEffect) => tapWith(self, first);
  }
  return tapWith(first as AnyEffect, next);
}

const tapWith = (self: AnyEffect, next: unknown): AnyEffect =>
  flatMap(self, (value) => map(asSideStep(call(next, value)), () => value));

/** Replaces the value. */
export const as: {
  <B>(value: B): <A, E, R>(self: Effect<A, E, R>) => Effect<B, E, R>;
  <A, E, R, B>(self: Effect<A, E, R>, value: B): Effect<B, E, R>;
} = /* @__PURE__ */ dual(2, (self, value) => map(self, () => value));

/** Gives the value as `Some`. */
export const asSome = <A, E, R>(self: Effect<A, E, R>): Effect<Option<A>, E, R> => map(self, some);

/** Drops the value. */
export const asVoid = <A, E, R>(self: Effect<A, E, R>): Effect<void, E, R> => map(self, () => undefined);

/** Runs the effect that an effect succeeds with. */
export const flatten = <A, E, R, E2, R2>(self: Effect<Effect<A, E2, R2>, E, R>): Effect<A, E | E2, R | R2> =>
  flatMap(self, (inner) => inner);

/** Repeats an effect until it fails or is interrupted. */
export function forever<A, E, R>(self: Effect<A, E, R>): Effect<never, E, R> {
  const loop: Effect<never, E, R> = flatMap(self, () => loop);
  return loop;
}

interface Branches<B, E2, R2, C, E3, R3> {
  readonly onTrue: () => Effect<B, E2, R2>;
  readonly onFalse: () => Effect<C, E3, R3>;
}

/** Goes on with one of two effects, by a boolean or by an effect that gives one. */
export const branch: {
  <B, E2, R2, C, E3, R3>(
    branches: Branches<B, E2, R2, C, E3, R3>,
  ): <E = never, R = never>(test: boolean | Effect<boolean, E, R>) => Effect<B | C, E | E2 | E3, R | R2 | R3>;
  <B, E2, R2, C, E3, R3, E = never, R = never>(
    test: boolean | Effect<boolean, E, R>,
    branches: Branches<B, E2, R2, C, E3, R3>,
  ): Effect<B | C, E | E2 | E3, R | R2 | R3>;
} = /* @__PURE__ */ dual(2, (test, branches) =>
  flatMap(typeof test === "boolean" ? succeed(test) : test, (passed) =>
    passed ? branches.onTrue() : branches.onFalse(),
  ),
);
