import { Layer, type Tracer } from "@keelson/effect-core";
import { type OptionKeys, warnOfUnknownOptions } from "@keelson/effect-core/Misuse";
import { context, SpanKind, type TracerProvider, trace } from "@opentelemetry/api";
import { SCOPE_NAME } from "./instrumentation-scope.js";
import { toAttributes } from "./tracing/attributes.js";
import { activeSpan, contextOf, innermostContext } from "./tracing/parents.js";
import { extract, inject } from "./tracing/propagation.js";
import { OwnSpan } from "./tracing/span.js";
import { timeInput } from "./tracing/time.js";

export { withTraceIds } from "./tracing/logs.js";
export { extract, type IncomingHeaders, inject } from "./tracing/propagation.js";

export interface Options {
  /** Default: the global one, which may also be registered later. */
  readonly tracerProvider?: TracerProvider | undefined;
}

const OPTIONS: OptionKeys<Options> = { tracerProvider: true };

const KINDS: Readonly<Record<Tracer.SpanKind, SpanKind>> = {
  internal: SpanKind.INTERNAL,
  server: SpanKind.SERVER,
  client: SpanKind.CLIENT,
  producer: SpanKind.PRODUCER,
  consumer: SpanKind.CONSUMER,
};

/** A tracer that makes OpenTelemetry spans, for `Effect.withTracer` or `Context.add(ctx, Tracer.Tracer, …)`. */
export function make(options?: Options): Tracer.Tracer {
  warnOfUnknownOptions("Tracing", options, OPTIONS);
  const tracer = (options?.tracerProvider ?? trace).getTracer(SCOPE_NAME);
  return {
    startSpan(name, { parent, root = false, kind = "internal", attributes, startTime }) {
      const outer = innermostContext(parent);
      const time = timeInput(startTime);
      const settings = { root, kind: KINDS[kind], attributes: toAttributes(attributes) };
      const span = tracer.startSpan(name, time ? { startTime: time, ...settings } : settings, outer);
      return new OwnSpan(name, span, outer, time === undefined);
    },
    activate: (span, run) => context.with(contextOf(span), run),
    current: activeSpan,
    inject,
    extract,
  };
}

/** Sends the program's spans to OpenTelemetry. You start, flush and stop the SDK yourself. */
export const layer = (options?: Options): Layer<never> => Layer.setTracer(make(options));
