// A handler's result may be a value, a promise, an effect, or a promise of an effect.
import { Effect } from "@keelson/effect-core";

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";

/** Whether a handler's result has yet to be awaited or run. */
export const isPending = (result: unknown): boolean =>
  ((typeof result === "object" && result !== null) || typeof result === "function") &&
  (isPromise(result) || Effect.isEffect(result));

/** Any handler's result as an effect. A rejection is a defect. */
export function asEffect(result: unknown): Effect<unknown, unknown, unknown> {
  if (isPromise(result))
    return Effect.flatMap(
      Effect.promise(() => result),
      asEffect,
    );
  return Effect.isEffect(result) ? result : Effect.succeed(result);
}
