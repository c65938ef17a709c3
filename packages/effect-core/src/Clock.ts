import { makeKey, type Reference } from "./context/tag.js";
import { CLOCK, type Clock as ClockService, clockOf, liveClock } from "./runtime/clock.js";
import { type Effect, succeed, withFiber } from "./runtime/primitive.js";

export { sleep } from "./effect/time.js";

/** The source of all time in the runtime. */
export interface Clock extends ClockService {}

/** The clock in use: the real one unless another is provided. */
export const Clock: Reference<Clock, Clock> = /* @__PURE__ */ makeKey(CLOCK, () => liveClock);

/** Milliseconds since the epoch, by the clock in use. */
export const currentTimeMillis: Effect<number> = /* @__PURE__ */ withFiber((fiber) =>
  succeed(clockOf(fiber.services).now()),
);
