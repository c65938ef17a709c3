import { type AnyFunction, mark, marksOf } from "./marks.js";

/**
 * A stand-in for `object` whose methods are replaced by `adapt`. Methods, getters and setters run with the object
 * itself as `this`, which private fields and built-ins such as `Map` insist on.
 */
export function viewOf(object: object, adapt: (key: string | symbol, method: AnyFunction) => AnyFunction): object {
  const adapted = new Map<string | symbol, { readonly original: unknown; readonly method: AnyFunction }>();

  function redirectThis(method: AnyFunction): AnyFunction {
    const redirected = new Proxy(method, {
      apply: (_, self, args) => Reflect.apply(method, self === view || self === undefined ? object : self, args),
    });
    for (const signature of marksOf(method)) mark(redirected, signature);
    return redirected;
  }

  function read(key: string | symbol): unknown {
    const original: unknown = Reflect.get(object, key);
    if (typeof original !== "function" || key === "constructor") return original;
    const known = adapted.get(key);
    if (known?.original === original) return known.method;
    const method = redirectThis(adapt(key, original as AnyFunction));
    adapted.set(key, { original, method });
    return method;
  }

  // A proxy may not change what its target's frozen properties hold, so the target is a blank. `console.log` looks
  // straight at the target, and is sent on to the object.
  const blank = Object.assign(typeof object === "function" ? () => {} : {}, {
    [Symbol.for("nodejs.util.inspect.custom")]: () => object,
  });
  const view: object = new Proxy(blank, {
    get: (_, key) => read(key),
    set: (_, key, value) => Reflect.set(object, key, value),
    has: (_, key) => Reflect.has(object, key),
    ownKeys: () => Reflect.ownKeys(object),
    getPrototypeOf: () => Reflect.getPrototypeOf(object),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(object, key, descriptor),
    deleteProperty: (_, key) => Reflect.deleteProperty(object, key),
    apply: (_, self, args) => Reflect.apply(object as AnyFunction, self, args),
    // A blank that could not be extended would have to list the same keys as the object.
    preventExtensions: () => false,
    getOwnPropertyDescriptor: (_, key) => {
      const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
      return descriptor && { ...descriptor, ...("value" in descriptor && { value: read(key) }), configurable: true };
    },
  });
  return view;
}
