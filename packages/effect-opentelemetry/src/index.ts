// Nothing here may import effect-actor, which is optional. What needs it is in actor.ts.
export * as BreakerMetrics from "./BreakerMetrics.js";
export * as Tracing from "./Tracing.js";
