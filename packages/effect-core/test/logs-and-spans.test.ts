import { AsyncLocalStorage } from "node:async_hooks";
import {
  annotateLogs,
  Cause,
  Console,
  Data,
  Effect,
  Layer,
  Logger,
  LogLevel,
  log,
  runEffect,
  type Tracer,
  withSpan,
} from "@keelson/effect-core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { capture, causeOf } from "./support.js";

function printed(effect: Effect<unknown>) {
  const lines: string[] = [];
  for (const method of ["log", "error"] as const)
    vi.spyOn(console, method).mockImplementation((line) => void lines.push(line));
  Effect.runSync(effect);
  return lines;
}

afterEach(() => void vi.restoreAllMocks());

describe("logs", () => {
  it("carry annotations into forks and across both doors", async () => {
    const { layer, entries } = capture();
    const inner = Effect.fromAsync((ctx) => {
      log(ctx, "Warning", "async");
      return runEffect(annotateLogs(ctx, { step: 2 }), Effect.log("effect"));
    });
    await Effect.runPromise(
      Effect.flatten(Effect.fork(inner)).pipe(Effect.annotateLogs("user", "u1"), Effect.provide(layer)),
    );
    expect(entries.map(({ message, annotations }) => [message, Object.fromEntries(annotations)])).toEqual([
      [["async"], { user: "u1" }],
      [["effect"], { user: "u1", step: 2 }],
    ]);
  });

  it("leave out what is below the minimum level", () => {
    const all = Effect.all([Effect.logDebug("debug"), Effect.logInfo("info"), Effect.logError("error")]);
    const levels = (effect: Effect<unknown>) => printed(effect).map((line) => line.split(" ")[1]);
    expect(levels(all)).toEqual(["INFO", "ERROR"]);
    expect(levels(Logger.withMinimumLogLevel(all, LogLevel.Debug))).toEqual(["DEBUG", "INFO", "ERROR"]);
    expect(levels(Effect.provide(all, Logger.minimumLogLevel(LogLevel.None)))).toEqual([]);
  });

  const circular: any = { big: 1n };
  circular.self = circular;
  const hostile = {
    get broken() {
      throw new Error("getter");
    },
  };
  const forged = "x\n2026-01-01T00:00:00.000Z INFO forged\u2028\r\u202e";
  const awkward = Effect.annotateLogs(Effect.log(forged, circular, hostile, Symbol("s"), undefined), {
    [forged]: forged,
    circular,
  });

  it("print awkward values on one line", () => {
    const [line, ...more] = printed(awkward);
    expect([more, /[\n\r\u2028\u202e]/.test(line!)]).toEqual([[], false]);
    expect(line).toContain('{"big":"1","self":"[Circular]"} [Unreadable]');
  });

  it("print awkward values as one line of JSON", () => {
    const [line] = printed(Effect.provide(awkward, Logger.json));
    expect(line).not.toMatch(/[\n\r\u2028\u202e]/);
    expect(JSON.parse(line!)).toMatchObject({
      logLevel: "INFO",
      annotations: { [forged]: forged, circular: { big: "1" } },
    });
  });

  it.each([
    ["the default", Logger.add(Logger.defaultLogger)],
    ["JSON", Logger.json],
    ["the pretty", Logger.pretty],
  ])("show where an error that is logged as a value was made, with %s logger", (_, layer) => {
    const chargeCard = () => new Error("declined");
    const [line] = printed(Effect.provide(Effect.log("failed", chargeCard()), layer));
    expect(line).toMatch(/at chargeCard \(.*logs-and-spans\.test\.ts:\d+/);
  });

  it("indent every line of a cause, so that an error's message cannot forge an entry", () => {
    const [, ...lines] = printed(Effect.logError("failed", Cause.die(new Error(forged))))[0]!.split("\n");
    expect(lines.length).toBeGreaterThan(1);
    expect(lines.filter((line) => !line.startsWith("    "))).toEqual([]);
  });

  it("reach the other loggers when one throws", () => {
    const { layer, entries } = capture();
    printed(
      Effect.provide(Effect.log("hello"), [
        Logger.add(
          Logger.make(() => {
            throw new Error("broken");
          }),
        ),
        layer,
      ]),
    );
    expect(entries).toHaveLength(1);
  });

  it("stay apart from Console, which prints as it is told", () => {
    expect(printed(Console.log("a\nb"))).toEqual(["a\nb"]);
  });
});

describe("spans", () => {
  function recorder(storage?: AsyncLocalStorage<string>) {
    const ended: unknown[] = [];
    const tracer: Tracer.Tracer = {
      startSpan(name, start) {
        const attributes = { ...start.attributes };
        return {
          name,
          traceId: "trace",
          spanId: name,
          attribute: (key, value) => void Object.assign(attributes, { [key]: value }),
          end: (_, exit) => void ended.push([name, start.parent?.name, exit._tag, attributes]),
        };
      },
      ...(storage && { activate: (span, run) => storage.run(span.name, run) }),
    };
    return { ended, tracer };
  }

  it("nest across named functions, forks and both doors, and end however the work does", async () => {
    const { ended, tracer } = recorder();
    const query = Effect.fn("query", { attributes: { table: "users" } })(function* () {
      yield* Effect.annotateCurrentSpan("rows", 0);
      yield* Effect.fail("empty");
    });
    const handler = Effect.fromAsync((ctx) =>
      withSpan(ctx, "handler", (ctx) => runEffect(ctx, Effect.ignore(query()))),
    );
    await Effect.runPromise(
      Effect.flatten(Effect.fork(handler)).pipe(Effect.withSpan("request"), Effect.provide(Layer.setTracer(tracer))),
    );
    expect(ended).toEqual([
      ["query", "handler", "Failure", { table: "users", rows: 0 }],
      ["handler", "request", "Success", {}],
      ["request", undefined, "Success", {}],
    ]);
  });

  it("are current in a tracer's own store for exactly their length", async () => {
    const storage = new AsyncLocalStorage<string>();
    const read = Effect.delay(
      Effect.sync(() => storage.getStore()),
      1,
    );
    const program = Effect.all([
      read,
      Effect.withSpan(Effect.all([read, Effect.withSpan(read, "b"), read]), "a"),
      read,
    ]);
    expect(await Effect.runPromise(Effect.withTracer(program, recorder(storage).tracer))).toEqual([
      undefined,
      ["a", "b", "a"],
      undefined,
    ]);
  });

  it("show in Cause.pretty with the user's own line, and without the interpreter's", () => {
    class NotFound extends Data.TaggedError("NotFound")<{ id: number }> {}
    const load = Effect.fn("load")(function* (id: number) {
      yield* new NotFound({ id });
    });
    const text = Cause.pretty(causeOf(Effect.runSyncExit(Effect.withSpan(load(7), "request"))));
    expect(text).toMatch(/^NotFound: {"id":7}\n +at .*logs-and-spans\.test\.ts:\d+/);
    expect(text).toMatch(/in load \(.*logs-and-spans\.test\.ts:\d+:\d+\)\n +in request$/);
    expect(text).not.toMatch(/effect-core.(dist|src)/);
  });
});
