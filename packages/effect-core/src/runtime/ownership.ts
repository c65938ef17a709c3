// What a fiber needs to know of those around it.
import type { Interrupt } from "./cause.js";
import type { AnyExit } from "./exit.js";
import type { FiberRuntime } from "./fiber.js";
import type { AnyEffect } from "./primitive.js";

/** Whoever started a fiber and answers for how it ends. */
export interface Owner {
  ended(fiber: FiberRuntime, exit: AnyExit): void;
}

/**
 * Gives up a wait. It is called if an interrupt lands before the fiber runs again, even when the fiber has been
 * resumed meanwhile. An effect that it returns runs as a finalizer.
 */
export type Cancel = (interruption: Interrupt) => AnyEffect | void;

/** The forked fibers that must not outlive a fiber. */
export interface Children {
  interrupt(interruption: Interrupt): void;
  stop(exit: AnyExit): AnyEffect;
}
