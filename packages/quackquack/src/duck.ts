import { checked } from "./call.js";
import { QuackMismatchError } from "./errors.js";
import type { Quack } from "./inference/read.js";
import { isQuackable } from "./marks.js";
import { describe, isObject } from "./matching/values.js";
import { explainQuack } from "./quack.js";
import { viewOf } from "./view.js";

/** The methods that an object must have, each with its signature. */
export type Role = { readonly [method: string | symbol]: string };

/** The type of an object that plays role `R`. */
export type Duck<R extends Role> = { -readonly [Method in keyof R]: Quack<R[Method]> };

type Methods = Readonly<Record<string | symbol, unknown>>;

/**
 * Accepts an object as playing `role`. If all the role's methods are marked, the object comes back untouched.
 * Otherwise, or under `strict`, the result is a view of it whose methods are checked as `expectQuack` checks them.
 *
 * @throws {QuackMismatchError} naming every method that is missing or does not fit.
 */
export function expectDuck<const R extends Role>(
  role: R,
  strict?: boolean,
): <T>(object: T) => unknown extends T ? Duck<R> : Duck<R> & T;
export function expectDuck(role: Role, strict = false): (object: unknown) => unknown {
  const signatures = signaturesOf(role);
  const explain = explainDuck(role);
  const isTrusted = (method: unknown): boolean => !strict && isQuackable(method);

  return (object) => {
    const reason = explain(object);
    if (reason !== undefined) throw new QuackMismatchError(`The object does not play the role: ${reason}.`);
    if ([...signatures.keys()].every((key) => isTrusted((object as Methods)[key]))) return object;
    return viewOf(object as object, (key, method) => {
      const signature = signatures.get(key);
      return signature === undefined || isTrusted(method) ? method : checked(signature, method, String(key));
    });
  };
}

/** Says why `expectDuck` would refuse an object, method by method, or gives `undefined` if it would accept it. */
export function explainDuck(role: Role): (object: unknown) => string | undefined {
  const methods = Array.from(signaturesOf(role), ([key, signature]) => ({ key, explain: explainQuack(signature) }));

  return (object) => {
    if (!isObject(object)) return `expected an object, but got ${describe(object)}`;
    const reasons = methods.flatMap(({ key, explain }) => {
      const method = (object as Methods)[key];
      if (method === undefined) return `${String(key)} is missing`;
      const reason = explain(method);
      return reason === undefined ? [] : `${String(key)}: ${reason}`;
    });
    return reasons.length > 0 ? reasons.join("; ") : undefined;
  };
}

function signaturesOf(role: Role): Map<string | symbol, string> {
  if (typeof role !== "object" || role === null || Array.isArray(role)) {
    throw new TypeError(`A role is an object such as { greet: "(string) => void" }, but got ${describe(role)}.`);
  }
  const methods = { ...role };
  return new Map(Reflect.ownKeys(methods).map((key) => [key, methods[key] as string]));
}
