import type { HrTime } from "@opentelemetry/api";

/** A plain number would not do: the SDK reads a small one, such as a test clock's, as `performance.now()`. */
export const toHrTime = (millis: number): HrTime => [Math.floor(millis / 1000), Math.round((millis % 1000) * 1e6)];

/**
 * What to tell the SDK of a time on the core's clock. Nothing, if that is the real time: the clock counts whole
 * milliseconds, and the SDK, left to itself, measures durations far more finely.
 */
export const timeInput = (millis: number): HrTime | undefined => (millis === Date.now() ? undefined : toHrTime(millis));
