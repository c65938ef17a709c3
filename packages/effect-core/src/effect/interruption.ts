import { without } from "../runtime/cause.js";
import { dual } from "../runtime/dual.js";
import type { Exit } from "../runtime/exit.js";
import { type Effect, Op, Primitive, unit, withFiber } from "../runtime/primitive.js";

/** Holds interrupts back until the effect has ended. */
export const uninterruptible = <A, E, R>(self: Effect<A, E, R>): Effect<A, E, R> =>
  new Primitive(Op.SetInterruptible, self, false);

/** Lets interrupts in again, inside an uninterruptible region. */
export const interruptible = <A, E, R>(self: Effect<A, E, R>): Effect<A, E, R> =>
  new Primitive(Op.SetInterruptible, self, true);

/** An uninterruptible region, in which `restore` makes a part as interruptible as the code around the region. */
export const uninterruptibleMask = <A, E, R>(
  body: (restore: <B, E2, R2>(effect: Effect<B, E2, R2>) => Effect<B, E2, R2>) => Effect<A, E, R>,
): Effect<A, E, R> =>
  withFiber((fiber) => uninterruptible(body(fiber.interruptible ? interruptible : uninterruptible)));

/** Runs cleanup however the effect ends, uninterruptibly. A defect in the cleanup joins the cause. */
export const onExit: {
  <A, E, X, R2>(
    cleanup: (exit: Exit<A, E>) => Effect<X, never, R2>,
  ): <R>(self: Effect<A, E, R>) => Effect<A, E, R | R2>;
  <A, E, R, X, R2>(self: Effect<A, E, R>, cleanup: (exit: Exit<A, E>) => Effect<X, never, R2>): Effect<A, E, R | R2>;
} = /* @__PURE__ */ dual(2, (self, cleanup) => new Primitive(Op.Finalize, self, cleanup));

/** Like `onExit`, for cleanup that does not care how the effect ended. */
export const ensuring: {
  <X, R2>(cleanup: Effect<X, never, R2>): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R | R2>;
  <A, E, R, X, R2>(self: Effect<A, E, R>, cleanup: Effect<X, never, R2>): Effect<A, E, R | R2>;
} = /* @__PURE__ */ dual(2, (self, cleanup) => onExit(self, () => cleanup));

/** Runs cleanup if the effect is interrupted and nothing else has gone wrong. */
export const onInterrupt: {
  <X, R2>(cleanup: () => Effect<X, never, R2>): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R | R2>;
  <A, E, R, X, R2>(self: Effect<A, E, R>, cleanup: () => Effect<X, never, R2>): Effect<A, E, R | R2>;
} = /* @__PURE__ */ dual(2, (self, cleanup) =>
  onExit(self, (exit) =>
    exit._tag === "Failure" && without(exit.cause, "Interrupt")._tag === "Empty" ? cleanup() : unit,
  ),
);
