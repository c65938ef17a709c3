import * as Causes from "./runtime/cause.js";
import { dual } from "./runtime/dual.js";
import { type Exit, type Failure, failure, type Success, success } from "./runtime/exit.js";

export { type Exit, type Failure, failure as failCause, type Success, success as succeed } from "./runtime/exit.js";

/** The exit of a run that succeeded with `undefined`. */
const unit: Exit<void> = /* @__PURE__ */ success(undefined);

export { unit as void };

/** The exit of a run that failed with a typed error. */
export const fail = <E>(error: E): Exit<never, E> => failure(Causes.fail(error));

/** The exit of a run that hit a defect. */
export const die = (defect: unknown): Exit<never> => failure(Causes.die(defect));

/** The exit of a run that was interrupted. */
export const interrupt = (reason?: unknown): Exit<never> => failure(Causes.interrupt(reason));

/** Whether the run succeeded. */
export const isSuccess = <A, E>(self: Exit<A, E>): self is Success<A, E> => self._tag === "Success";

/** Whether the run failed, hit a defect or was interrupted. */
export const isFailure = <A, E>(self: Exit<A, E>): self is Failure<A, E> => self._tag === "Failure";

/** Whether the cause of the exit holds an interruption. */
export const isInterrupted = <A, E>(self: Exit<A, E>): boolean =>
  isFailure(self) && Causes.findLeaf(self.cause, "Interrupt") !== undefined;

interface Cases<A, E, B, C> {
  readonly onFailure: (cause: Causes.Cause<E>) => B;
  readonly onSuccess: (value: A) => C;
}

/** Calls the function that fits. */
export const match: {
  <A, E, B, C>(cases: Cases<A, E, B, C>): (self: Exit<A, E>) => B | C;
  <A, E, B, C>(self: Exit<A, E>, cases: Cases<A, E, B, C>): B | C;
} = /* @__PURE__ */ dual(2, (self, cases) =>
  isSuccess(self) ? cases.onSuccess(self.value) : cases.onFailure(self.cause),
);

/** Transforms the value of a success. */
export const map: {
  <A, B>(f: (value: A) => B): <E>(self: Exit<A, E>) => Exit<B, E>;
  <A, E, B>(self: Exit<A, E>, f: (value: A) => B): Exit<B, E>;
} = /* @__PURE__ */ dual(2, (self, f) => (isSuccess(self) ? success(f(self.value)) : self));

/** The value, or what `onFailure` makes of the cause. */
export const getOrElse: {
  <E, B>(onFailure: (cause: Causes.Cause<E>) => B): <A>(self: Exit<A, E>) => A | B;
  <A, E, B>(self: Exit<A, E>, onFailure: (cause: Causes.Cause<E>) => B): A | B;
} = /* @__PURE__ */ dual(2, (self, onFailure) => (isSuccess(self) ? self.value : onFailure(self.cause)));
