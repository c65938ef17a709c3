import { makeKey, type Reference } from "./context/tag.js";
import { TRACER, type Tracer as TracerService } from "./effect/tracing.js";

export type { Span, SpanKind, SpanOptions, SpanStart } from "./effect/tracing.js";

/** Makes spans. Provide one with `Layer.setTracer` or `Effect.withTracer`. */
export interface Tracer extends TracerService {}

/** The tracer in use. There is none by default, and spans then cost almost nothing. */
export const Tracer: Reference<Tracer, Tracer | undefined> = /* @__PURE__ */ makeKey(TRACER, () => undefined);
