import { createRequire } from "node:module";
import { Effect, withSpan } from "@keelson/effect-core";
import { Tracing } from "@keelson/effect-opentelemetry";
import { propagation, SpanKind } from "@opentelemetry/api";
import { HttpInstrumentation } from "@opentelemetry/instrumentation-http";
import { expect, onTestFinished, test } from "vitest";
import { gate, serve, tracing } from "./support.js";

const TRACE_ID = "a".repeat(32);
const SPAN_ID = "b".repeat(16);

test("a trace crosses HTTP through OpenTelemetry's own instrumentation", async () => {
  const { ctx, tracerProvider, paths } = await tracing();
  const served = gate();
  const instrumentation = new HttpInstrumentation({
    // It ends the span in the turn in which it calls this.
    applyCustomAttributesOnSpan: (span) => span.kind === SpanKind.SERVER && served.open(),
  });
  instrumentation.setTracerProvider(tracerProvider);
  onTestFinished(() => instrumentation.disable());
  // It patches the module when that is next required.
  const http = createRequire(import.meta.url)("node:http");

  const url = await serve(
    (_request, response) => withSpan(ctx, "handle", () => {}).then(() => response.end()),
    http.createServer,
  );
  await withSpan(
    ctx,
    "load",
    () => new Promise((resolve) => http.get(url, (response) => response.resume().on("close", resolve))),
  );
  await served.passed;
  expect(paths().at(-1)).toBe("load > GET > GET > handle");
});

test("inject and extract carry a trace over any wire", async () => {
  const { ctx, runtime, paths, span } = await tracing();
  const ofActive = await withSpan(ctx, "active", () => Tracing.inject());
  const ofGiven = Tracing.inject(await runtime.runPromise(Effect.withSpan(Effect.currentSpan, "given")));
  await withSpan(ctx, "a", () => {}, { parent: Tracing.extract(JSON.parse(JSON.stringify(ofActive))) });
  await withSpan(ctx, "b", () => {}, { parent: Tracing.extract(new Headers(ofGiven)) });
  expect(paths()).toEqual(["active", "active > a", "given", "given > b"]);
  expect(span("a").parentSpanContext.isRemote).toBe(true);
});

test("the sender's baggage, trace state and choice not to sample are followed", async () => {
  const { ctx, spans } = await tracing();
  const parent = Tracing.extract({
    traceparent: `00-${TRACE_ID}-${SPAN_ID}-00`,
    tracestate: "v=1",
    baggage: "tenant=t1",
  });
  const [headers, tenant] = await withSpan(
    ctx,
    "work",
    () => [Tracing.inject(), propagation.getActiveBaggage().getEntry("tenant").value],
    { parent },
  );
  expect(tenant).toBe("t1");
  expect(headers).toEqual({
    traceparent: expect.stringMatching(`^00-${TRACE_ID}-(?!${SPAN_ID}).{16}-00$`),
    tracestate: "v=1",
    baggage: "tenant=t1",
  });
  expect(spans()).toEqual([]);
});

test("missing or malformed headers give no parent, and no span gives no headers", async () => {
  const { ctx } = await tracing();
  expect(Tracing.inject()).toEqual({});
  for (const traceparent of [undefined, "", "nonsense", `00-${"0".repeat(32)}-${SPAN_ID}-01`])
    expect(await withSpan(ctx, "work", () => Tracing.extract({ traceparent }))).toBeUndefined();
});
