import * as Effect from "@keelson/effect-core/Effect";
import type { Duck } from "@keelson/quackquack";
import type { MissingRoleError } from "./errors.js";
import type { Answer, Payload, Role } from "./payload.js";
import { CurrentRouter } from "./routing/current.js";
import { isThenable } from "./routing/player.js";
import { Router } from "./routing/router.js";

type AnyEffect = Effect.Effect<unknown, unknown, unknown>;

/** Runs an effect with `dependencies` in front of those of any enclosing handler. */
export function handle(
  dependencies: readonly object[],
): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>;
export function handle<A, E, R>(self: Effect.Effect<A, E, R>, dependencies: readonly object[]): Effect.Effect<A, E, R>;
export function handle(...args: [readonly object[]] | [AnyEffect, readonly object[]]): unknown {
  if (args.length === 1) return (self: AnyEffect) => handle(self, args[0]);
  const [self, dependencies] = args;
  return Effect.flatMap(CurrentRouter, (outer) =>
    Effect.provideService(self, CurrentRouter, new Router(dependencies, outer)),
  );
}

/**
 * Calls the first dependency that plays the whole role, or gives `null`. What the dependency throws is a defect.
 * An interruption stops the wait, not the dependency.
 */
export const perform = <const R extends Role, Name extends keyof R & string>(
  payload: Payload<R, Name>,
): Effect.Effect<Answer<R, Name>> =>
  Effect.flatMap(CurrentRouter, (router) =>
    Effect.async<Answer<R, Name>>((resume) => {
      const answer = (value: unknown): void => resume(Effect.succeed(value as Answer<R, Name>));
      const result = router.route(payload);
      if (isThenable(result)) result.then(answer, (error) => resume(Effect.die(error)));
      else answer(result);
    }),
  );

/** The first dependency that plays `role`, or a failure that lists each dependency and why it does not fit. */
export const requireRole = <const R extends Role>(role: R): Effect.Effect<Duck<R>, MissingRoleError> =>
  Effect.flatMap(CurrentRouter, (router) => {
    const duck = router.find(role);
    return duck ? Effect.succeed(duck as Duck<R>) : Effect.fail(router.explain(role));
  });
