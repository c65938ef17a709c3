import { checked } from "./call.js";
import { QuackMismatchError } from "./errors.js";
import type { Quack } from "./inference/read.js";
import { type AnyFunction, isQuackable } from "./marks.js";
import { explainFunction } from "./matching/values.js";
import { signatureFor } from "./signature/cache.js";

/**
 * Accepts a function as having `signature`. A marked function is compared now and comes back untouched. An unmarked
 * one, or any under `strict`, comes back wrapped, and each call checks its arguments and result.
 *
 * @throws {QuackMismatchError} if the value is not a function, or is marked with a signature that does not fit.
 */
export function expectQuack<const S extends string>(signature: S, strict = false): (fn: unknown) => Quack<S> {
  const explain = explainQuack(signature);
  return (fn) => {
    const reason = explain(fn);
    if (reason !== undefined) throw new QuackMismatchError(`Not the function that was expected: ${reason}.`);
    return (isQuackable(fn) && !strict ? fn : checked(signature, fn as AnyFunction)) as Quack<S>;
  };
}

/** Says why `expectQuack` would refuse a function, or gives `undefined` if it would accept it. */
export function explainQuack(signature: string): (fn: unknown) => string | undefined {
  const expected = signatureFor(signature);
  return (fn) => explainFunction(expected, fn);
}
