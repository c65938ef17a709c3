import { createActor, createSystem } from "@keelson/effect-actor";
import { Effect, Logger, ManagedRuntime, Scheduler } from "@keelson/effect-core";
import { ActorMetrics } from "@keelson/effect-opentelemetry/actor";
import { Producer } from "@keelson/effect-stage";
import { expect, onTestFinished, test } from "vitest";
import { prometheus } from "./support.js";

const BUFFERED = 'keelson_stage_buffer_size{actor_kind="Clicks"}';

async function setUp() {
  const { meterProvider, scrape } = await prometheus();
  const system = createSystem({ context: await ManagedRuntime.make(Logger.remove(Logger.defaultLogger)).context() });
  onTestFinished(() => system.shutdown());
  onTestFinished(ActorMetrics.observe(system, { meterProvider }));
  return {
    system,
    start: () => Producer.start<number>(system, {}, {}, { kind: "Clicks" }),
    scrape: () => Effect.runPromise(Scheduler.quiet()).then(scrape),
  };
}

test("producers' buffers add up by kind, and fall as events are read and as producers stop", async () => {
  const { start, scrape } = await setUp();
  const [read, stopped] = [start(), start()];
  read.emit([1, 2, 3]);
  stopped.emit([4, 5]);
  expect((await scrape())[BUFFERED]).toBe(5);

  await read.values().next();
  expect((await scrape())[BUFFERED]).toBe(2);

  await stopped.stop();
  expect((await scrape())[BUFFERED]).toBe(0);
});

test("a buffer that outlasts its producer's restart is still counted", async () => {
  const { system, start, scrape } = await setUp();
  const clicks = start();
  clicks.emit([1, 2, 3]);
  await scrape();
  const Linked = createActor((ctx, self) =>
    self.onCast("crash", () => {
      ctx.link(clicks.getRef());
      throw new Error("boom");
    }),
  );
  system.spawn(Linked).cast("crash");
  const series = await scrape();
  expect(series['keelson_actor_restarts_total{actor_kind="Clicks"}']).toBe(1);
  expect([series[BUFFERED], clicks.stats().buffered]).toEqual([3, 3]);
});
