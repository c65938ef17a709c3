import { Deferred, Effect, Fiber, mapConcurrent, runEffect, spawn, withScope, withSpan } from "@keelson/effect-core";
import { context, propagation, ROOT_CONTEXT } from "@opentelemetry/api";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tracing } from "./support.js";

const nothing = () => {};
const leaf = (name: string) => Effect.withSpan(Effect.void, name);

test.each([true, false])("parents hold across both doors (context manager: %s)", async (contextManager) => {
  const { ctx, paths } = await tracing({ contextManager });
  const named = Effect.fn("b")(function* () {
    yield* Effect.fromAsync((ctx) => withSpan(ctx, "c", nothing));
  });
  await withSpan(ctx, "a", (ctx) => runEffect(ctx, named()));
  expect(paths()).toEqual(["a", "a > b", "a > b > c"]);
});

test("forks and tasks belong to the span that started them, whoever wakes them", async () => {
  const { runtime, paths, foreign } = await tracing();
  await runtime.runPromise(
    Effect.gen(function* () {
      const signal = yield* Deferred.make<void>();
      const later = Effect.andThen(
        Deferred.await(signal),
        Effect.all([leaf("own"), Effect.promise(() => foreign("other"))]),
      );
      const fiber = yield* Effect.withSpan(Effect.forkDaemon(later), "starter");
      yield* Effect.withSpan(Deferred.succeed(signal, undefined), "waker");
      yield* Fiber.join(fiber);
    }),
  );
  await runtime.runAsync((ctx) =>
    withSpan(ctx, "scope", (ctx) =>
      withScope(ctx, async (ctx) => await spawn(ctx, (ctx) => withSpan(ctx, "task", nothing))),
    ),
  );
  expect(paths()).toEqual(["scope", "scope > task", "starter", "starter > other", "starter > own", "waker"]);
});

test("our spans and other instrumentation's nest in each other, both ways", async () => {
  const { ctx, paths, foreign } = await tracing();
  await foreign("http", () =>
    withSpan(ctx, "a", (ctx) => foreign("db", () => withSpan(ctx, "b", () => foreign("dns")))),
  );
  expect(paths().at(-1)).toBe("http > a > db > b > dns");
});

test("a span stops being the active one when it ends, also by failing", async () => {
  const { runtime, paths, foreign } = await tracing();
  const after = Effect.promise(() => foreign("after"));
  await foreign("http", () =>
    runtime.runPromise(Effect.all([leaf("a"), after, Effect.either(Effect.withSpan(Effect.fail(1), "b")), after])),
  );
  expect(paths()).toEqual(["http", "http > a", "http > after", "http > after", "http > b"]);
});

test("the span in ctx wins over an active one that belongs to somebody else", async () => {
  const { ctx, paths, foreign } = await tracing();
  await withSpan(ctx, "mine", (ctx) =>
    context.with(ROOT_CONTEXT, () => foreign("theirs", () => withSpan(ctx, "callback", nothing))),
  );
  expect(paths()).toEqual(["mine", "mine > callback", "theirs"]);
});

test("`root` starts a new trace, and `parent` chooses one", async () => {
  const { runtime, paths, foreign } = await tracing();
  const parent = await runtime.runPromise(Effect.withSpan(Effect.currentSpan, "chosen"));
  await foreign("http", () =>
    runtime.runPromise(
      Effect.all([
        Effect.withSpan(leaf("b"), "new", { root: true }),
        Effect.withSpan(Effect.void, "c", { parent }),
      ]).pipe(Effect.withSpan("a")),
    ),
  );
  expect(paths()).toEqual(["chosen", "chosen > c", "http", "http > a", "new", "new > b"]);
});

test("another tracer's span can be a parent", async () => {
  const { ctx, span } = await tracing();
  const ids = { traceId: "a".repeat(32), spanId: "b".repeat(16) };
  await withSpan(ctx, "work", nothing, { parent: { ...ids, name: "theirs", attribute: nothing, end: nothing } });
  expect(span("work").parentSpanContext).toMatchObject(ids);
});

test("baggage passes through our spans", async () => {
  const { ctx } = await tracing();
  const baggage = propagation.createBaggage({ tenant: { value: "t1" } });
  const seen = await context.with(propagation.setBaggage(ROOT_CONTEXT, baggage), () =>
    withSpan(ctx, "a", (ctx) => withSpan(ctx, "b", () => propagation.getActiveBaggage(), { root: true })),
  );
  expect(seen).toBe(baggage);
});

test("any concurrent mix of the three ways to make a span gives the program's own tree", async () => {
  const { ctx, spans, paths, foreign } = await tracing();
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      way: fc.constantFrom("async", "effect", "foreign"),
      children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("tree"), { minLength: 1, maxLength: 3 })),
    }),
  }));
  const expected: string[] = [];
  let serial = 0;

  function walk(ctx, { way, children }, above: string[]) {
    const name = String(serial++);
    expected.push([...above, name].join(" > "));
    const body = (ctx) =>
      mapConcurrent(ctx, children, (ctx, child) => walk(ctx, child, [...above, name]), { concurrency: 2 });
    if (way === "async") return withSpan(ctx, name, body);
    if (way === "effect") return runEffect(ctx, Effect.withSpan(Effect.fromAsync(body), name));
    return foreign(name, () => body(ctx));
  }

  await Promise.all(fc.sample(tree, { seed: 8, numRuns: 60 }).map((root) => walk(ctx, root, [])));
  expect(spans().length).toBeGreaterThan(150);
  expect(paths()).toEqual(expected.sort());
});
