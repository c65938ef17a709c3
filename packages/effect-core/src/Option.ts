import { fail } from "./runtime/cause.js";
import { dual } from "./runtime/dual.js";
import { NoSuchElementException } from "./runtime/exceptions.js";
import { AsPrimitive, type Effect, EffectLike, failCause, succeed } from "./runtime/primitive.js";

/** A value that may be absent. As an effect, `None` fails with a `NoSuchElementException`. */
export type Option<A> = None<A> | Some<A>;

export interface Some<out A> extends Effect<A, NoSuchElementException> {
  readonly _tag: "Some";
  readonly value: A;
}

export interface None<out A> extends Effect<A, NoSuchElementException> {
  readonly _tag: "None";
}

const absent = (): NoSuchElementException => new NoSuchElementException("The option is None.");

class OptionSome<A> extends EffectLike<A, never> {
  readonly _tag = "Some";

  constructor(readonly value: A) {
    super();
  }

  [AsPrimitive](): Effect<A> {
    return succeed(this.value);
  }
}

class OptionNone extends EffectLike<never, NoSuchElementException> {
  readonly _tag = "None";

  [AsPrimitive](): Effect<never, NoSuchElementException> {
    return failCause(fail(absent()));
  }
}

const NONE: Option<never> = /* @__PURE__ */ new OptionNone();

/** A value that is there. */
export const some = <A>(value: A): Option<A> => new OptionSome(value);

/** No value. */
export const none = <A = never>(): Option<A> => NONE;

/** `None` for `null` and `undefined`, and `Some` for anything else. */
export const fromNullable = <A>(value: A): Option<NonNullable<A>> =>
  value === null || value === undefined ? NONE : some(value);

/** Whether there is a value. */
export const isSome = <A>(self: Option<A>): self is Some<A> => self._tag === "Some";

/** Whether there is no value. */
export const isNone = <A>(self: Option<A>): self is None<A> => self._tag === "None";

interface Cases<A, B, C> {
  readonly onNone: () => B;
  readonly onSome: (value: A) => C;
}

/** Calls the function that fits. */
export const match: {
  <A, B, C = B>(cases: Cases<A, B, C>): (self: Option<A>) => B | C;
  <A, B, C = B>(self: Option<A>, cases: Cases<A, B, C>): B | C;
} = /* @__PURE__ */ dual(2, (self, cases) => (isSome(self) ? cases.onSome(self.value) : cases.onNone()));

/** Transforms the value, if there is one. */
export const map: {
  <A, B>(f: (value: A) => B): (self: Option<A>) => Option<B>;
  <A, B>(self: Option<A>, f: (value: A) => B): Option<B>;
} = /* @__PURE__ */ dual(2, (self, f) => (isSome(self) ? some(f(self.value)) : self));

/** Goes on with another option, if there is a value. */
export const flatMap: {
  <A, B>(f: (value: A) => Option<B>): (self: Option<A>) => Option<B>;
  <A, B>(self: Option<A>, f: (value: A) => Option<B>): Option<B>;
} = /* @__PURE__ */ dual(2, (self, f) => (isSome(self) ? f(self.value) : self));

/** The value, or what `onNone` returns. */
export const getOrElse: {
  <B>(onNone: () => B): <A>(self: Option<A>) => A | B;
  <A, B>(self: Option<A>, onNone: () => B): A | B;
} = /* @__PURE__ */ dual(2, (self, onNone) => (isSome(self) ? self.value : onNone()));

/** The value, or `undefined`. */
export const getOrUndefined = <A>(self: Option<A>): A | undefined => (isSome(self) ? self.value : undefined);

/** The value, or `null`. */
export const getOrNull = <A>(self: Option<A>): A | null => (isSome(self) ? self.value : null);

/** The value. Throws a `NoSuchElementException` if there is none. */
export function getOrThrow<A>(self: Option<A>): A {
  if (isSome(self)) return self.value;
  throw absent();
}
