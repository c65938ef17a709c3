import { createActor, createSystem } from "@keelson/effect-actor";
import * as cluster from "@keelson/effect-cluster";
import { type Context, Effect, runEffect, withSpan } from "@keelson/effect-core";
import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode } from "@opentelemetry/api";
import { expect, onTestFinished, test } from "vitest";
import { tracing } from "./support.js";

const Worker = createActor(
  (ctx, self) => self.onCall("run", (action) => action(ctx)).onCast("post", (action) => action(ctx)),
  { kind: "Worker" },
);
const nothing = () => {};

async function setUp() {
  const sdk = await tracing();
  const system = createSystem({ context: sdk.ctx });
  onTestFinished(() => system.shutdown());
  return { ...sdk, system, worker: system.spawn(Worker) };
}

test("a handler's span is a child of its sender's, through either door", async () => {
  const { ctx, runtime, worker, paths, span } = await setUp();
  await withSpan(ctx, "cast", () => worker.cast("post", nothing));
  await runtime.runPromise(Effect.withSpan(worker.tell("post", nothing), "tell"));
  await withSpan(ctx, "call", () => worker.call("run", nothing));
  await runtime.runPromise(Effect.withSpan(worker.ask("run", nothing), "ask"));
  expect(paths().filter((path) => path.includes(">"))).toEqual([
    "ask > Worker.run",
    "call > Worker.run",
    "cast > Worker.post",
    "tell > Worker.post",
  ]);
  expect(span("Worker.run")).toMatchObject({ kind: SpanKind.SERVER, attributes: { "actor.kind": "Worker" } });
  expect(span("Worker.post").kind).toBe(SpanKind.CONSUMER);
});

test("messages that wait in one mailbox each stay in their sender's trace", async () => {
  const { worker, paths, foreign } = await setUp();
  await Promise.all([
    foreign("first", () => worker.call("run", () => foreign("for first"))),
    foreign("second", () => worker.call("run", () => foreign("for second"))),
    worker.call("run", () => foreign("for nobody")),
  ]);
  expect(paths().filter((path) => path.includes("for"))).toEqual([
    "Worker.run > for nobody",
    "first > Worker.run > for first",
    "second > Worker.run > for second",
  ]);
});

test("a trace goes on from actor to actor, through async and effect handlers", async () => {
  const { system, worker, paths, foreign } = await setUp();
  const next = system.spawn(Worker);
  await foreign("http", () =>
    worker.call("run", async (ctx) => {
      await Promise.resolve();
      await withSpan(ctx, "step", () => next.call("run", () => Effect.withSpan(Effect.void, "last")));
    }),
  );
  expect(paths().at(-1)).toBe("http > Worker.run > step > Worker.run > last");
});

test("baggage reaches the handler", async () => {
  const { worker, foreign } = await setUp();
  const baggage = propagation.createBaggage({ tenant: { value: "t1" } });
  const seen = await context.with(propagation.setBaggage(ROOT_CONTEXT, baggage), () =>
    foreign("http", () => worker.call("run", () => propagation.getActiveBaggage())),
  );
  expect(seen).toBe(baggage);
});

test("a handler that fails marks its span", async () => {
  const { worker, span } = await setUp();
  await expect(worker.call("run", () => Effect.fail(new RangeError("far")))).rejects.toThrow("far");
  expect(span("Worker.run").status).toEqual({ code: SpanStatusCode.ERROR, message: "far" });
});

test("an async handler's ctx leads to the handler's span, also in a system that was made inside another", async () => {
  const { ctx, paths, span } = await tracing();
  await using system = await withSpan(ctx, "boot", (context) => createSystem({ context }));
  await system.spawn(Worker).call("run", async (ctx: Context) => {
    await runEffect(ctx, Effect.annotateCurrentSpan("seen", true));
    await withSpan(ctx, "inner", nothing);
  });
  expect(paths()).toContain("Worker.run > inner");
  expect(span("Worker.run").attributes.seen).toBe(true);
});

test("a trace and its baggage go on across the nodes of a cluster", async () => {
  const { ctx, foreign, paths } = await tracing();
  const baggage = () => propagation.getBaggage(context.active())?.getEntry("tenant")?.value;
  const Far = createActor((_ctx, self) => self.onCall("tenant", baggage), { kind: "Far" });
  const shared = { network: cluster.createMemoryNetwork(), context: ctx, actors: [Far] };
  await using near = await cluster.createSystem(shared);
  await using _far = await cluster.createSystem({ ...shared, roles: ["far"], ready: {} });
  const far = near.spawn(Far, { strategy: "round-robin", role: "far" });
  const withTenant = propagation.setBaggage(ROOT_CONTEXT, propagation.createBaggage({ tenant: { value: "acme" } }));
  expect(await context.with(withTenant, () => foreign("request", () => far.call("tenant")))).toBe("acme");
  expect(paths()).toEqual(["request", "request > Far.tenant"]);
});
