import type { Body, Context } from "@keelson/effect-core";
import { add, get, throwIfCancelled } from "@keelson/effect-core/Context";
import type { Duck } from "@keelson/quackquack";
import type { Answer, Payload, Role } from "./payload.js";
import { CurrentRouter } from "./routing/current.js";
import { Router } from "./routing/router.js";

/** Runs `body` with `dependencies` in front of those of any enclosing handler, and gives its result. */
export async function withDependencyEffectHandler<R, A>(
  ctx: Context<R>,
  dependencies: readonly object[],
  body: Body<R, A>,
): Promise<A> {
  return body(add(ctx, CurrentRouter, new Router(dependencies, get(ctx, CurrentRouter))));
}

/**
 * Calls the first dependency that plays the whole role, trying the nearest handler first. Gives `null` if none does.
 * What the dependency throws reaches the caller. In a cancelled context, nobody is called.
 *
 * @example
 * await dependencyEffect(ctx, { role: { greet: "(string) => string" }, call: { name: "greet", args: ["Ada"] } });
 */
export function dependencyEffect<const R extends Role, Name extends keyof R & string>(
  ctx: Context<never>,
  payload: Payload<R, Name>,
): Promise<Answer<R, Name>> {
  // Not an async function: handing on the dependency's own promise saves two turns of the microtask queue.
  try {
    const router = get(ctx, CurrentRouter);
    throwIfCancelled(ctx);
    return Promise.resolve(router.route(payload)) as Promise<Answer<R, Name>>;
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * The first dependency that plays `role`, to call directly. Its unmarked methods are checked at each call.
 *
 * @throws {MissingRoleError} listing each dependency and why it does not fit.
 */
export function requireRole<const R extends Role>(ctx: Context<never>, role: R): Duck<R> {
  const router = get(ctx, CurrentRouter);
  const duck = router.find(role);
  if (duck) return duck as Duck<R>;
  throw router.explain(role);
}
