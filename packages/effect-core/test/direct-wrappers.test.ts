// The commonest wrappers of the async door run without fibers. Each must do what its effect twin does.
import { AsyncLocalStorage } from "node:async_hooks";
import {
  Cause,
  Clock,
  Context,
  defer,
  defineEffect,
  Effect,
  emptyContext,
  mapConcurrent,
  performEffect,
  runEffect,
  Schedule,
  sleep,
  TestClock,
  Tracer,
  withEffectHandler,
  withRetry,
  withScope,
  withSignal,
  withSpan,
  withTimeout,
} from "@keelson/effect-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { capture } from "./support.js";

const HALTS = [defineEffect("Halt0").abortive<string>(), defineEffect("Halt1").abortive<string>()];
const TWICE = { times: 2, schedule: Schedule.spaced(7) };

const storage = new AsyncLocalStorage<string>();

type Body = (ctx: any) => Promise<unknown>;

const direct = {
  map: (ctx: any, items: any[], each: any) => mapConcurrent(ctx, items, each, { concurrency: 2 }),
  timeout: (ctx: any, millis: number, body: Body) => withTimeout(ctx, millis, body),
  span: (ctx: any, name: string, body: Body) => withSpan(ctx, name, body),
  retry: (ctx: any, body: Body) => withRetry(ctx, TWICE, body),
  handle: (ctx: any, halt: any, handler: any, body: Body) => withEffectHandler(ctx, halt, handler, body),
};

const twins: typeof direct = {
  map: (ctx, items, each) =>
    runEffect(
      ctx,
      Effect.forEach(items, (item, index) => Effect.fromAsync((inner) => each(inner, item, index)), { concurrency: 2 }),
    ),
  timeout: (ctx, millis, body) => runEffect(ctx, Effect.timeout(Effect.fromAsync(body), millis)),
  span: (ctx, name, body) => runEffect(ctx, Effect.withSpan(Effect.fromAsync(body), name)),
  retry(ctx, body) {
    const failing = Effect.catchAllCause(Effect.fromAsync(body), (cause) =>
      cause._tag === "Die" ? Effect.fail(cause.defect) : Effect.failCause(cause),
    );
    return runEffect(ctx, Effect.retry(failing, TWICE));
  },
  handle: (ctx, halt, handler, body) =>
    runEffect(
      ctx,
      Effect.handle(Effect.fromAsync(body), halt, (payload) => Effect.fromAsync((outer) => handler(payload, outer))),
    ),
};

const { program: programs } = fc.letrec<{ program: any[] }>((tie) => {
  const inner = tie("program");
  const time = fc.integer({ min: 1, max: 4 });
  const halt = fc.integer({ min: 0, max: 1 });
  const node = (name: string, ...parts: fc.Arbitrary<unknown>[]) => fc.tuple(fc.constant(name), ...parts);
  return {
    program: fc.oneof(
      { maxDepth: 5, depthSize: "xlarge" },
      fc.oneof(node("value"), node("throw"), node("halt", halt), node("sleep", time), node("deaf", time)),
      node("then", inner, inner),
      node("finally", inner, inner),
      node("catch", inner, inner),
      node("map", inner, inner, inner),
      node("scope", inner, inner),
      node("timeout", time, inner),
      node("span", inner),
      node("retry", inner),
      node("handle", halt, inner, inner),
    ),
  };
});

const describe = (error: any) => error?.message ?? String(error);

async function observe(wrappers: typeof direct, program: any[], abortAt: number) {
  const clock = TestClock.make();
  const logs = capture();
  const events: string[] = [];
  const note = (text: string) => void events.push(`${clock.now()} ${text}`);
  const tracer: Tracer.Tracer = {
    startSpan: (name, { parent }) => ({
      name,
      traceId: "",
      spanId: "",
      attribute() {},
      end: (_, exit) =>
        note(
          `span ${name} in ${parent?.name}: ${exit._tag === "Success" ? exit.value : describe(Cause.squash(exit.cause))}`,
        ),
    }),
    activate: (span, run) => storage.run(span.name, run),
  };

  // No two timers are due together, so that nothing depends on the order of promise reactions.
  const offsetOf = (path: string) =>
    [...path].reduce((hash, each) => (hash * 131 + each.charCodeAt(0)) % 1_000_003, 1) / 5003;

  async function run(ctx: any, [type, a, b, c]: any[], path: string): Promise<unknown> {
    const millis = (time: number, name = "") => time * 10_000 + offsetOf(`${path}${name}.......`);
    const body = (part: any[], name: string) => async (inner: any) => {
      inner.signal.addEventListener("abort", () => note(`${path}${name} aborted: ${describe(inner.signal.reason)}`));
      return run(inner, part, path + name);
    };
    note(`${path} ${type} in ${storage.getStore()}`);
    switch (type) {
      case "value":
        return path;
      case "throw":
        throw new Error(path);
      case "halt":
        return performEffect(ctx, HALTS[a] as any, path);
      case "sleep":
        return sleep(ctx, millis(a));
      case "deaf":
        return new Promise<void>((resolve) => clock.setTimer(millis(a), resolve));
      case "then":
        return [await run(ctx, a, `${path}a`), await run(ctx, b, `${path}b`)].join();
      case "finally":
        return run(ctx, a, `${path}a`).finally(() => run(ctx, b, `${path}b`));
      case "catch":
        return run(ctx, a, `${path}a`).catch((error) => note(describe(error)) ?? run(ctx, b, `${path}b`));
      case "map": {
        const each = (inner: any, [part, wait]: any, index: number) =>
          sleep(inner, wait).then(() => body(part, `${index}`)(inner));
        return (
          await wrappers.map(
            ctx,
            [a, b, c].map((part, index) => [part, millis(0, `${index}m`)]),
            each,
          )
        ).join();
      }
      case "scope":
        return withScope(ctx, (inner) => {
          defer(inner, body(b, "d"));
          return body(a, "s")(inner);
        });
      case "timeout":
        return wrappers.timeout(ctx, millis(a), body(b, "t"));
      case "span":
        return wrappers.span(ctx, path, body(a, "n"));
      case "retry":
        return wrappers.retry(ctx, body(a, "r"));
      default:
        return wrappers.handle(
          ctx,
          HALTS[a],
          (payload: string, outer: any) => note(`handled ${payload}`) ?? body(c, "x")(outer),
          body(b, "h"),
        );
    }
  }

  const controller = new AbortController();
  const services = Context.add(Context.add(await logs.ctx, Clock.Clock, clock), Tracer.Tracer, tracer);
  const cancelTimer = clock.setTimer(abortAt, () => controller.abort(new Error("The caller left.")));
  const whole = ["handle", 0, ["handle", 1, program, ["value"]], ["value"]];
  let outcome: string | undefined;
  run(withSignal(controller.signal, services), whole, "/")
    .then(String, (error) => `rejected: ${describe(error)}`)
    .then((text) => {
      outcome = `${clock.now()} ${text}`;
      cancelTimer();
    });
  while (outcome === undefined) await clock.adjust(0).then(() => clock.adjust(clock.pending()[0] ?? 0));
  // What happens at one instant may come in another order.
  return {
    outcome,
    events: events.sort(),
    timers: clock.pending(),
    logs: logs.entries.map(({ message }) => String(message)).sort(),
  };
}

test("random programs end alike with the wrappers and with their twins", async () => {
  const abortAt = fc.constantFrom(15_000, 35_000, 1e9);
  const property = fc.asyncProperty(programs, abortAt, async (program, at) => {
    expect(await observe(direct, program, at)).toEqual(await observe(twins, program, at));
  });
  await fc.assert(property, { seed: 22, numRuns: Number(process.env.RUNS ?? 600) });
});

const WRAPPERS: [string, (ctx: any, body: Body) => Promise<unknown>][] = [
  ["withTimeout", (ctx, body) => direct.timeout(ctx, 1e9, body)],
  ["withSpan", (ctx, body) => direct.span(ctx, "span", body)],
  ["withRetry", direct.retry],
  ["mapConcurrent", (ctx, body) => direct.map(ctx, [0], body)],
  ["withEffectHandler", (ctx, body) => direct.handle(ctx, HALTS[0], () => {}, body)],
];

test.each(WRAPPERS)("%s nests 20,000 deep, and is cancelled from there", async (_, wrap) => {
  for (const pause of [false, true]) {
    const controller = new AbortController();
    const descend = async (ctx: any, depth: number): Promise<unknown> => {
      if (pause) await 0;
      if (depth > 0) return wrap(ctx, (inner) => descend(inner, depth - 1));
      setImmediate(() => controller.abort("enough"));
      return sleep(ctx, "1 hour");
    };
    await expect(descend(withSignal(controller.signal), 20_000)).rejects.toBe("enough");
  }
});

test.each(WRAPPERS)("an endless loop over %s lets timers run", async (_, wrap) => {
  let hasRung = false;
  setTimeout(() => (hasRung = true), 1);
  for (let turns = 0; !hasRung && turns < 5_000_000; turns++) await wrap(emptyContext, async () => {});
  expect(hasRung).toBe(true);
});

test.each(WRAPPERS)("%s may be left unawaited when its caller cancels it", async (_, wrap) => {
  const unhandled: unknown[] = [];
  const note = (reason: unknown) => void unhandled.push(reason);
  const { ctx, cancel } = Context.cancellable(emptyContext);
  process.on("unhandledRejection", note);
  void wrap(ctx, (ctx) => sleep(ctx, "1 hour"));
  cancel();
  await new Promise((resolve) => setTimeout(() => setImmediate(resolve)));
  process.off("unhandledRejection", note);
  expect(unhandled).toEqual([]);
});
