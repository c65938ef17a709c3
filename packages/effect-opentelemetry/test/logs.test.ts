import { createActor, createSystem } from "@keelson/effect-actor";
import { annotateLogs, Effect, Layer, Logger, log, ManagedRuntime, withSpan } from "@keelson/effect-core";
import { Tracing } from "@keelson/effect-opentelemetry";
import { expect, test } from "vitest";
import { tracing } from "./support.js";

async function setUp(wrap = Tracing.withTraceIds) {
  const sdk = await tracing();
  const lines = [];
  const logger = wrap(Logger.make((entry) => lines.push(JSON.parse(Logger.formatJson(entry)))));
  const runtime = ManagedRuntime.make(Layer.merge(sdk.layer, Logger.replace(Logger.defaultLogger, logger)));
  const idsOf = (name: string) => {
    const { traceId, spanId } = sdk.span(name).spanContext();
    return { traceId, spanId };
  };
  return { ...sdk, runtime, ctx: await runtime.context(), lines, idsOf };
}

test("JSON logs carry the ids of the span in their ctx, through either door", async () => {
  const { ctx, runtime, lines, idsOf } = await setUp((logger) => logger);
  await withSpan(ctx, "async", (ctx) => log(ctx, "Info", "one"));
  await runtime.runPromise(Effect.withSpan(Effect.log("two"), "effect"));
  expect(lines).toMatchObject([idsOf("async"), idsOf("effect")]);
});

test("withTraceIds adds the ids to an entry's annotations, and leaves other entries alone", async () => {
  const { ctx, lines, idsOf } = await setUp();
  const annotated = annotateLogs(ctx, { user: "u1" });
  await withSpan(annotated, "work", (ctx) => log(ctx, "Info", "inside"));
  log(annotated, "Info", "outside");
  const { traceId, spanId } = idsOf("work");
  expect(lines.map((line) => line.annotations)).toEqual([
    { user: "u1", trace_id: traceId, span_id: spanId },
    { user: "u1" },
  ]);
});

test("withTraceIds finds spans that ctx does not hold: other instrumentation's, and an actor handler's", async () => {
  const { ctx, lines, idsOf, foreign } = await setUp();
  await foreign("http", async () => log(ctx, "Info", "one"));
  await withSpan(ctx, "outer", (ctx) => foreign("db", async () => log(ctx, "Info", "two")));
  await using system = createSystem({ context: ctx });
  const Talker = createActor((ctx, self) => self.onCall("say", async () => log(ctx, "Info", "three")), {
    kind: "Talker",
  });
  await system.spawn(Talker).call("say");
  expect(lines).toMatchObject([idsOf("http"), idsOf("db"), idsOf("Talker.say")]);
});
