// There are two notions of the current span: the one in the core's `ctx`, and OpenTelemetry's active one.
import type { Tracer } from "@keelson/effect-core";
import { type Context, context, isSpanContextValid, TraceFlags, trace } from "@opentelemetry/api";
import { BorrowedSpan, CONTEXT, ENCLOSING_SPAN } from "./span.js";

/** The context in which `span` is active. Of another tracer's span only the ids are known, so it counts as sampled. */
export const contextOf = (span: Tracer.Span & { readonly [CONTEXT]?: Context }): Context =>
  span[CONTEXT] ??
  trace.setSpanContext(context.active(), {
    traceId: span.traceId,
    spanId: span.spanId,
    traceFlags: TraceFlags.SAMPLED,
  });

/**
 * The context for work whose `ctx` holds `span`. The active one wins if it grew out of that span, for it may then hold
 * newer spans of other instrumentation. Otherwise it is somebody else's, such as that of a pool's earlier user.
 */
export function innermostContext(span: Tracer.Span | undefined): Context {
  const active = context.active();
  return span === undefined || active.getValue(ENCLOSING_SPAN) === span ? active : contextOf(span);
}

export function spanIn(within: Context): Tracer.Span | undefined {
  const span = trace.getSpan(within);
  return span && isSpanContextValid(span.spanContext()) ? new BorrowedSpan(span, within) : undefined;
}

export const activeSpan = (): Tracer.Span | undefined => spanIn(context.active());
