import { requireService } from "../context/tag.js";
import { Scope, ScopeRuntime } from "../owners/scope.js";
import { dual } from "../runtime/dual.js";
import type { AnyExit, Exit } from "../runtime/exit.js";
import type { FiberRuntime } from "../runtime/fiber.js";
import { type AnyEffect, type Effect, Op, Primitive, suspend, withFiber, withServices } from "../runtime/primitive.js";
import type { Services } from "../runtime/services.js";
import { asVoid, flatMap, map } from "./compose.js";
import { onExit, uninterruptible, uninterruptibleMask } from "./interruption.js";

/** Runs `use` with a new scope, which closes when that ends. */
export const withNewScope = <A, E, R>(
  use: (scope: ScopeRuntime, services: Services) => Effect<A, E, R>,
): Effect<A, E, R> =>
  withFiber(({ services }) => {
    const scope = new ScopeRuntime();
    return new Primitive(Op.Finalize, use(scope, services), (exit: AnyExit) => scope.close(exit));
  });

/** Gives the effect a scope of its own, which closes when the effect ends. */
export const scoped = <A, E, R>(self: Effect<A, E, R>): Effect<A, E, Exclude<R, Scope>> =>
  withNewScope((scope, services) => withServices(self, services.add(Scope.key, scope)));

const scopeOf = (fiber: FiberRuntime): ScopeRuntime => requireService(fiber.services, Scope) as ScopeRuntime;

function addToScope(fiber: FiberRuntime, finalizer: (exit: AnyExit) => AnyEffect): Effect<unknown> {
  const { services } = fiber;
  return scopeOf(fiber).add(
    (exit) =>
      withServices(
        suspend(() => finalizer(exit)),
        services,
      ) as Effect<unknown>,
  );
}

/** Runs cleanup when the current scope closes, with the services that are there now. */
export const addFinalizer = <X, R>(finalizer: (exit: AnyExit) => Effect<X, never, R>): Effect<void, never, Scope | R> =>
  asVoid(withFiber((fiber) => addToScope(fiber, finalizer)));

/** Acquires a resource uninterruptibly, and releases it when the current scope closes. */
export const acquireRelease: {
  <A, X, R2>(
    release: (resource: A, exit: AnyExit) => Effect<X, never, R2>,
  ): <E, R>(acquire: Effect<A, E, R>) => Effect<A, E, R | R2 | Scope>;
  <A, E, R, X, R2>(
    acquire: Effect<A, E, R>,
    release: (resource: A, exit: AnyExit) => Effect<X, never, R2>,
  ): Effect<A, E, R | R2 | Scope>;
} = /* @__PURE__ */ dual(2, (acquire, release) =>
  withFiber((fiber) => {
    // The scope is looked up first: if it is missing, nothing must be acquired.
    scopeOf(fiber);
    return uninterruptible(
      flatMap(acquire, (resource) =>
        map(
          addToScope(fiber, (exit) => release(resource, exit)),
          () => resource,
        ),
      ),
    );
  }),
);

/** Acquires a resource uninterruptibly, uses it, and releases it however the use ends. */
export const acquireUseRelease: {
  <A, B, E2, R2, X, R3>(
    use: (resource: A) => Effect<B, E2, R2>,
    release: (resource: A, exit: Exit<B, E2>) => Effect<X, never, R3>,
  ): <E, R>(acquire: Effect<A, E, R>) => Effect<B, E | E2, R | R2 | R3>;
  <A, E, R, B, E2, R2, X, R3>(
    acquire: Effect<A, E, R>,
    use: (resource: A) => Effect<B, E2, R2>,
    release: (resource: A, exit: Exit<B, E2>) => Effect<X, never, R3>,
  ): Effect<B, E | E2, R | R2 | R3>;
} = /* @__PURE__ */ dual(3, (acquire, use, release) =>
  uninterruptibleMask((restore) =>
    flatMap(acquire, (resource) => onExit(restore(suspend(() => use(resource))), (exit) => release(resource, exit))),
  ),
);

/** Gives the current scope. */
export const scope: Effect<Scope, never, Scope> = Scope;

/** Goes on with the effect that `use` makes of the current scope. */
export const scopeWith = <A, E, R>(use: (scope: Scope) => Effect<A, E, R>): Effect<A, E, R | Scope> =>
  flatMap(Scope, use);
