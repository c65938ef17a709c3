type AnyFunction = (...args: never[]) => unknown;

/**
 * Makes `body` callable as `f(self, a, b)` and as `f(a, b)(self)`. `Signature` is taken from the declaration that
 * the result is assigned to, whose last overload must be the data-first one.
 *
 * @param dataFirst The number of arguments in a data-first call, or a test of the first two when some are optional.
 */
export function dual<Signature extends AnyFunction>(
  dataFirst: number | ((first: unknown, second: unknown) => boolean),
  body: NoInfer<(...args: Parameters<Signature>) => unknown>,
): Signature {
  const call = body as unknown as (a: unknown, b: unknown, c: unknown) => unknown;
  return function (a: unknown, b: unknown, c: unknown): unknown {
    // biome-ignore lint/complexity/noArguments: counting arguments this way allocates nothing
    const isDataFirst = typeof dataFirst === "number" ? arguments.length >= dataFirst : dataFirst(a, b);
    return isDataFirst ? call(a, b, c) : (self: unknown) => call(self, a, b);
  } as unknown as Signature;
}
