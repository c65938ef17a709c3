import type { Quack } from "./inference/read.js";
import { mark } from "./marks.js";
import { describe } from "./matching/values.js";
import { signatureFor } from "./signature/cache.js";

/** What `quackable` returns: call it on a function, or put it on a method as a decorator. */
export interface Marker<Expected> {
  <Fn extends Expected>(method: Fn, context: { readonly kind: "method" }): Fn;
  <Fn extends Expected>(target: object, key: string | symbol, descriptor: TypedPropertyDescriptor<Fn>): void;
  <Fn extends Expected>(fn: Fn): Marked<Fn, Expected>;
}

/** A function keeps its own type, which may be more exact. One that ignores some parameters gains the signature's too. */
type Marked<Fn, Expected> = Arity<Expected> extends Arity<Fn> ? Fn : Fn & Expected;
type Arity<Fn> = Fn extends (...args: infer Parameters) => unknown ? Parameters["length"] : never;

/** A legacy decorator's key, a standard decorator's context, or the index that `functions.map(marker)` passes. */
type Place = string | symbol | { readonly kind: string } | number;

/**
 * Declares a function's signature. The function is not wrapped or changed, and TypeScript checks it against the string.
 *
 * @example
 * const greet = quackable("(name: string) => string")((name) => `Hello, ${name}`);
 */
export function quackable<const S extends string>(signature: S): Marker<Quack<S>> {
  signatureFor(signature); // A bad signature fails here, where it is written.

  const marker = (subject: unknown, place?: Place, descriptor?: PropertyDescriptor): unknown => {
    const isLegacyDecorator = typeof place === "string" || typeof place === "symbol";
    const kind = typeof place === "object" ? place.kind : "method";
    const fn: unknown = isLegacyDecorator ? descriptor?.value : subject;
    if (kind !== "method" || typeof fn !== "function") {
      const found = isLegacyDecorator ? "a field or accessor" : kind === "method" ? describe(fn) : `this ${kind}`;
      throw new TypeError(`quackable marks a function or a method, not ${found}.`);
    }
    mark(fn, signature);
    return isLegacyDecorator ? undefined : fn;
  };
  return marker as Marker<Quack<S>>;
}
