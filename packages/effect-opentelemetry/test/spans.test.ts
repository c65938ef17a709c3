import {
  Context,
  Data,
  Effect,
  emptyContext,
  Fiber,
  Layer,
  runEffect,
  TestClock,
  Tracer,
  withSpan,
} from "@keelson/effect-core";
import { Tracing } from "@keelson/effect-opentelemetry";
import { either, raiseEffect, toEffect } from "@keelson/effect-raise";
import { SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { AlwaysOffSampler } from "@opentelemetry/sdk-trace-base";
import { expect, onTestFinished, test, vi } from "vitest";
import { tracing } from "./support.js";

class Overdrawn extends Data.TaggedError("Overdrawn")<{ readonly account: string }> {}

test("a span reaches the SDK with its name, ids, attributes and scope", async () => {
  const { runtime, span } = await tracing();
  const seen = await runtime.runPromise(
    Effect.annotateCurrentSpan("later", 2).pipe(
      Effect.andThen(Effect.currentSpan),
      Effect.withSpan("work", { attributes: { first: "a" } }),
    ),
  );
  expect(span("work")).toMatchObject({
    kind: SpanKind.INTERNAL,
    attributes: { first: "a", later: 2 },
    status: { code: SpanStatusCode.UNSET },
    instrumentationScope: { name: "@keelson/effect-opentelemetry" },
  });
  expect(span("work").spanContext()).toMatchObject({ traceId: seen.traceId, spanId: seen.spanId });
  expect(seen.name).toBe("work");
});

test.each(["internal", "server", "client", "producer", "consumer"] as const)("the kind %s is kept", async (kind) => {
  const { ctx, span } = await tracing();
  await withSpan(ctx, "work", () => {}, { kind });
  expect(span("work").kind).toBe(SpanKind[kind.toUpperCase()]);
});

test("attributes that the SDK would drop become text, and none breaks the work", async () => {
  const { runtime, span } = await tracing();
  const circular: Record<string, unknown> = {};
  circular.self = circular;
  const values = {
    list: [1, 2],
    mixed: [1, "a"],
    big: 10n,
    nested: { big: 1n },
    date: new Date(0),
    error: new RangeError("far"),
    symbol: Symbol("s"),
    circular,
    absent: undefined,
    nothing: null,
  };
  await runtime.runPromise(Effect.withSpan(Effect.void, "at the start", { attributes: values }));
  await runtime.runPromise(Effect.withSpan(Effect.annotateCurrentSpan(values), "later"));
  for (const name of ["at the start", "later"]) {
    expect(span(name).attributes).toStrictEqual({
      list: [1, 2],
      mixed: '[1,"a"]',
      big: "10",
      nested: '{"big":"1"}',
      date: "1970-01-01T00:00:00.000Z",
      error: "RangeError: far",
      symbol: "Symbol(s)",
      circular: "[unserializable]",
    });
  }
});

test("a typed failure is an error named by its tag, without its fields", async () => {
  const { runtime, span } = await tracing();
  await runtime.runPromiseExit(Effect.withSpan(new Overdrawn({ account: "private" }), "work"));
  const { status, attributes, events } = span("work");
  expect(status).toEqual({ code: SpanStatusCode.ERROR, message: "Overdrawn" });
  expect(attributes).toEqual({ "error.type": "Overdrawn" });
  expect(events).toMatchObject([{ name: "exception", attributes: { "exception.type": "Overdrawn" } }]);
  expect(JSON.stringify(events)).not.toContain("private");
});

test("a throw is recorded with its stack, and reaches the caller unchanged", async () => {
  const { ctx, span } = await tracing();
  const error = new TypeError("boom");
  await expect(withSpan(ctx, "work", () => Promise.reject(error))).rejects.toBe(error);
  expect(span("work").status).toEqual({ code: SpanStatusCode.ERROR, message: "boom" });
  expect(span("work").events[0].attributes).toEqual({
    "exception.type": "TypeError",
    "exception.message": "boom",
    "exception.stacktrace": error.stack,
  });
});

test.each([
  ["no", "_OTHER", "no"],
  [undefined, "_OTHER", "undefined"],
  [null, "_OTHER", "null"],
  [Object.create(null), "_OTHER", "_OTHER"],
  [{ _tag: "Plain", message: "why" }, "Plain", "why"],
])("failing with %o, which is no Error, is recorded too", async (error, type, message) => {
  const { runtime, span } = await tracing();
  await runtime.runPromiseExit(Effect.withSpan(Effect.fail(error), "work"));
  expect(span("work")).toMatchObject({ attributes: { "error.type": type }, status: { message } });
});

test("a failing finalizer adds an exception of its own", async () => {
  const { runtime, span } = await tracing();
  await runtime.runPromiseExit(
    Effect.fail("first").pipe(Effect.ensuring(Effect.die("second")), Effect.withSpan("work")),
  );
  expect(span("work").events.map((event) => event.attributes["exception.message"])).toEqual(["first", "second"]);
});

test("an interrupted span ends, and is no error", async () => {
  const { runtime, span } = await tracing();
  await runtime.runPromise(Fiber.interrupt(runtime.runFork(Effect.withSpan(Effect.never, "work"))));
  expect(span("work").status.code).toBe(SpanStatusCode.UNSET);
  expect(span("work").attributes).toEqual({ "keelson.interrupted": true });
});

test("a raise interrupts the spans that it leaves, and is an error where it becomes a failure", async () => {
  const { ctx, runtime, span } = await tracing();
  const body = (ctx) => raiseEffect(ctx, new Overdrawn({ account: "a" }));
  await either(ctx, (ctx) => withSpan(ctx, "left", body));
  await runtime.runPromiseExit(Effect.withSpan(toEffect(body), "around"));
  expect(span("left").attributes).toEqual({ "keelson.interrupted": true });
  expect(span("around").attributes).toEqual({ "error.type": "Overdrawn" });
});

test("on a test clock, spans have its times", async () => {
  const { ctx, span } = await tracing();
  const clock = TestClock.make({ onStall() {} });
  const work = Effect.sleep(1500).pipe(Effect.andThen(Effect.fail("late")), Effect.withSpan("work"), Effect.either);
  await Promise.all([runEffect(ctx, Effect.provide(work, Layer.setClock(clock))), clock.adjust(1500)]);
  expect(span("work")).toMatchObject({ startTime: [0, 0], endTime: [1, 5e8], events: [{ time: [1, 5e8] }] });
});

test("on the real clock, a span shorter than a millisecond still has a duration", async () => {
  const { ctx, span } = await tracing();
  const now = vi.spyOn(Date, "now").mockReturnValue(Date.now());
  onTestFinished(() => now.mockRestore());
  await withSpan(ctx, "work", () => {});
  expect(span("work").duration).not.toEqual([0, 0]);
});

test("a trace that is not sampled has ids, and exports nothing", async () => {
  const { runtime, spans } = await tracing({ sampler: new AlwaysOffSampler() });
  const { traceId } = await runtime.runPromise(Effect.withSpan(Effect.currentSpan, "work"));
  expect(traceId).toMatch(/^(?!0+$)[\da-f]{32}$/);
  expect(spans()).toEqual([]);
});

test("with no SDK the work runs, and a global provider that comes later gets the spans", async () => {
  const ctx = Context.add(emptyContext, Tracer.Tracer, Tracing.make());
  expect(await withSpan(ctx, "before", () => 1)).toBe(1);
  const { tracerProvider, paths } = await tracing();
  trace.setGlobalTracerProvider(tracerProvider);
  onTestFinished(() => trace.disable());
  await withSpan(ctx, "after", () => {});
  expect(paths()).toEqual(["after"]);
});
