import { dual } from "../runtime/dual.js";
import type { UnknownException } from "../runtime/exceptions.js";
import { type AnyEffect, type Effect, isEffect, Op, Primitive, succeed } from "../runtime/primitive.js";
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
type NotAFunction<X> = X extends (...args: never[]) => unknown ? never : X;

function nextStep(next: unknown, value: unknown): AnyEffect {
  const result = typeof next === "function" && !isEffect(next) ? next(value) : next;
  if (isEffect(result)) return result;
  return typeof result?.then === "function" ? tryPromise(() => result) : succeed(result);
}

/** Goes on with an effect, a promise or a value, or with a function of the value that gives one of those. */
export const andThen: {
  <A, X>(f: (value: A) => X): <E, R>(self: Effect<A, E, R>) => Then<StepSuccess<X>, E, R, X>;
  <X>(next: NotAFunction<X>): <A, E, R>(self: Effect<A, E, R>) => Then<StepSuccess<X>, E, R, X>;
  <A, E, R, X>(self: Effect<A, E, R>, f: (value: A) => X): Then<StepSuccess<X>, E, R, X>;
  <A, E, R, X>(self: Effect<A, E, R>, next: NotAFunction<X>): Then<StepSuccess<X>, E, R, X>;
} = /* @__PURE__ */ dual(2, (self, next) => flatMap(self, (value) => nextStep(next, value)));

/** Like `andThen`, but keeps the first value. */
export const tap: {
  <A, X>(f: (value: NoInfer<A>) => X): <E, R>(self: Effect<A, E, R>) => Then<A, E, R, X>;
  <X>(next: NotAFunction<X>): <A, E, R>(self: Effect<A, E, R>) => Then<A, E, R, X>;
  <A, E, R, X>(self: Effect<A, E, R>, f: (value: A) => X): Then<A, E, R, X>;
  <A, E, R, X>(self: Effect<A, E, R>, next: NotAFunction<X>): Then<A, E, R, X>;
} = /* @__PURE__ */ dual(2, (self, next) => flatMap(self, (value) => map(nextStep(next, value), () => value)));

/** Replaces the value. */
export const as: {
  <B>(value: B): <A, E, R>(self: Effect<A, E, R>) => Effect<B, E, R>;
  <A, E, R, B>(self: Effect<A, E, R>, value: B): Effect<B, E, R>;
} = /* @__PURE__ */ dual(2, (self, value) => map(self, () => value));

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
