import type { ApiError } from "./api-error.js";
import { toApiError } from "./foreign.js";
import { refusePromise } from "./values.js";

interface Tagged {
  readonly _tag: string;
}

/** One function for each `_tag` in the union `E`. */
export type TaggedErrorCases<E extends Tagged> = {
  readonly [Case in E as Case["_tag"]]: (error: Case) => ApiError;
};

/**
 * Makes a function from your domain's errors to HTTP errors. A missed or misspelt tag does not compile. Each result
 * has the domain error as its `cause`, and a value with any other tag is treated as by `toApiError`.
 *
 * @example
 * const toHttp = mapTaggedErrors<SoldOut | NoSuchShow>({
 *   SoldOut: () => new Conflict("No seats are left"),
 *   NoSuchShow: ({ id }) => new NotFound("No such show", { id }),
 * });
 * app.use(errorHandler({ map: toHttp }));
 */
export function mapTaggedErrors<E extends Tagged = never>(
  cases: [E] extends [never] ? "Name the errors to map, as in mapTaggedErrors<A | B>({ … })" : TaggedErrorCases<E>,
): (error: E) => ApiError;
/** The errors in the second type need no case. One that has none becomes a 500. */
export function mapTaggedErrors<E extends Tagged, Other extends Tagged>(
  cases: string extends E["_tag"] ? never : TaggedErrorCases<E> & Partial<TaggedErrorCases<Other>>,
): (error: E | Other) => ApiError;
export function mapTaggedErrors(cases: unknown): (error: Tagged) => ApiError {
  const byTag = new Map<unknown, (error: Tagged) => ApiError>(Object.entries(cases as object));
  return (error) => {
    // An error handler passes whatever was thrown, which may be null.
    const convert = byTag.get(error?._tag);
    if (!convert) return toApiError(error);
    const mapped = toApiError(
      refusePromise(`The case "${error._tag}" of mapTaggedErrors`, "Await in the handler's `map`.", convert(error)),
    );
    if (!("cause" in mapped))
      Reflect.defineProperty(mapped, "cause", { value: error, writable: true, configurable: true });
    return mapped;
  };
}
