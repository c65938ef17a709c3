import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { ManagedRuntime } from "@keelson/effect-core";
import { Tracing } from "@keelson/effect-opentelemetry";
import { context, propagation } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { CompositePropagator, W3CBaggagePropagator, W3CTraceContextPropagator } from "@opentelemetry/core";
import { PrometheusExporter } from "@opentelemetry/exporter-prometheus";
import { MeterProvider } from "@opentelemetry/sdk-metrics";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { onTestFinished } from "vitest";

/** The real tracing SDK, set up as the Node SDK sets it up, for one test. */
export async function tracing({ contextManager = true, ...config } = {}) {
  if (contextManager) context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(
    new CompositePropagator({ propagators: [new W3CTraceContextPropagator(), new W3CBaggagePropagator()] }),
  );
  const exporter = new InMemorySpanExporter();
  const tracerProvider = new BasicTracerProvider({ ...config, spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const layer = Tracing.layer({ tracerProvider });
  const runtime = ManagedRuntime.make(layer);
  onTestFinished(async () => {
    await runtime.dispose();
    await tracerProvider.shutdown();
    context.disable();
    propagation.disable();
  });

  const spans = () => exporter.getFinishedSpans();
  const other = tracerProvider.getTracer("other instrumentation");

  function pathOf(span) {
    if (span.parentSpanContext === undefined) return span.name;
    const { traceId } = span.spanContext();
    const parent = spans().find(
      (each) => each.spanContext().spanId === span.parentSpanContext.spanId && each.spanContext().traceId === traceId,
    );
    return `${parent ? pathOf(parent) : "?"} > ${span.name}`;
  }

  return {
    tracerProvider,
    layer,
    runtime,
    ctx: await runtime.context(),
    spans,
    span: (name: string) => spans().find((span) => span.name === name),
    /** Each ended span after its ancestors, as "a > b > c", sorted. */
    paths: () => spans().map(pathOf).sort(),
    /** Runs `body` in a span that is made with OpenTelemetry's own API. */
    foreign: (name: string, body = async (): Promise<unknown> => {}) =>
      other.startActiveSpan(name, (span) => body().finally(() => span.end())),
  };
}

/** Serves on a free loopback port until the test ends. */
export async function serve(listener: RequestListener, create = createServer) {
  const server = create(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections()));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The real metrics SDK and Prometheus exporter, scraped over HTTP. */
export async function prometheus() {
  const exporter = new PrometheusExporter({ preventServerStart: true, withoutScopeInfo: true });
  const meterProvider = new MeterProvider({ readers: [exporter] });
  onTestFinished(() => meterProvider.shutdown());
  const url = await serve((request, response) => exporter.getMetricsRequestHandler(request, response));

  /** Each of our series, as it is written in the response, with its value. */
  async function scrape(): Promise<Record<string, number>> {
    const text = await (await fetch(`${url}/metrics`)).text();
    return Object.fromEntries(Array.from(text.matchAll(/^(keelson_.*) (\S+)$/gm), ([, key, value]) => [key, +value]));
  }
  return { meterProvider, scrape };
}

export function gate() {
  let open!: () => void;
  const passed = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, passed };
}
