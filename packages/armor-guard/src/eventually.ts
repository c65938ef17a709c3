/** A value, or a promise of one. Most schemas answer at once, and their requests should not wait for a microtask. */
export type Eventually<Value> = Value | PromiseLike<Value>;

// Not `instanceof Promise`: another realm's promise would be read as a result with no issues, and pass.
export function isPending<Value>(value: Eventually<Value>): value is PromiseLike<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | undefined)?.then === "function";
}

export function andThen<From, To>(value: Eventually<From>, next: (value: From) => Eventually<To>): Eventually<To> {
  return isPending(value) ? Promise.resolve(value).then(next) : next(value);
}
