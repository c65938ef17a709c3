import { fail } from "./runtime/cause.js";
import { dual } from "./runtime/dual.js";
import { AsPrimitive, type Effect, EffectLike, failCause, succeed } from "./runtime/primitive.js";

/** A result `A` on the right, or an error `E` on the left. As an effect, it succeeds or fails accordingly. */
export type Either<A, E = never> = Left<E, A> | Right<E, A>;

export interface Left<out E, out A> extends Effect<A, E> {
  readonly _tag: "Left";
  readonly left: E;
}

export interface Right<out E, out A> extends Effect<A, E> {
  readonly _tag: "Right";
  readonly right: A;
}

class EitherLeft<E> extends EffectLike<never, E> {
  readonly _tag = "Left";

  constructor(readonly left: E) {
    super();
  }

  [AsPrimitive](): Effect<never, E> {
    return failCause(fail(this.left));
  }
}

class EitherRight<A> extends EffectLike<A, never> {
  readonly _tag = "Right";

  constructor(readonly right: A) {
    super();
  }

  [AsPrimitive](): Effect<A> {
    return succeed(this.right);
  }
}

/** A result. */
export const right = <A>(value: A): Either<A> => new EitherRight(value);

/** An error. */
export const left = <E>(error: E): Either<never, E> => new EitherLeft(error);

/** Whether it is a result. */
export const isRight = <A, E>(self: Either<A, E>): self is Right<E, A> => self._tag === "Right";

/** Whether it is an error. */
export const isLeft = <A, E>(self: Either<A, E>): self is Left<E, A> => self._tag === "Left";

interface Cases<A, E, B, C> {
  readonly onLeft: (error: E) => B;
  readonly onRight: (value: A) => C;
}

/** Calls the function that fits. */
export const match: {
  <A, E, B, C = B>(cases: Cases<A, E, B, C>): (self: Either<A, E>) => B | C;
  <A, E, B, C = B>(self: Either<A, E>, cases: Cases<A, E, B, C>): B | C;
} = /* @__PURE__ */ dual(2, (self, cases) => (isRight(self) ? cases.onRight(self.right) : cases.onLeft(self.left)));

/** Transforms the result. */
export const map: {
  <A, B>(f: (value: A) => B): <E>(self: Either<A, E>) => Either<B, E>;
  <A, E, B>(self: Either<A, E>, f: (value: A) => B): Either<B, E>;
} = /* @__PURE__ */ dual(2, (self, f) => (isRight(self) ? right(f(self.right)) : self));

/** Transforms the error. */
export const mapLeft: {
  <E, E2>(f: (error: E) => E2): <A>(self: Either<A, E>) => Either<A, E2>;
  <A, E, E2>(self: Either<A, E>, f: (error: E) => E2): Either<A, E2>;
} = /* @__PURE__ */ dual(2, (self, f) => (isLeft(self) ? left(f(self.left)) : self));

/** Goes on with another step that may fail. */
export const flatMap: {
  <A, B, E2>(f: (value: A) => Either<B, E2>): <E>(self: Either<A, E>) => Either<B, E | E2>;
  <A, E, B, E2>(self: Either<A, E>, f: (value: A) => Either<B, E2>): Either<B, E | E2>;
} = /* @__PURE__ */ dual(2, (self, f) => (isRight(self) ? f(self.right) : self));

/** The result, or what `onLeft` makes of the error. */
export const getOrElse: {
  <E, B>(onLeft: (error: E) => B): <A>(self: Either<A, E>) => A | B;
  <A, E, B>(self: Either<A, E>, onLeft: (error: E) => B): A | B;
} = /* @__PURE__ */ dual(2, (self, onLeft) => (isRight(self) ? self.right : onLeft(self.left)));

/** Whichever side is there. */
export const merge = <A, E>(self: Either<A, E>): A | E => (isRight(self) ? self.right : self.left);
