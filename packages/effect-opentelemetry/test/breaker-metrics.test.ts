import { Clock, Context, emptyContext, ManagedRuntime, TestClock } from "@keelson/effect-core";
import { BreakerMetrics } from "@keelson/effect-opentelemetry";
import { CircuitBreaker } from "@keelson/effect-resilience";
import { expect, test } from "vitest";
import { gate, prometheus } from "./support.js";

const make = (name: string) => CircuitBreaker.make({ name, failureThreshold: 1, resetAfter: 1000 });
const trip = (breaker, ctx = emptyContext) => breaker.run(ctx, () => Promise.reject(new Error("down"))).catch(() => {});

const byState = (metric: string, [closed, open, halfOpen]: number[]) => ({
  [`keelson_breaker_${metric}{breaker_name="payments",breaker_state="closed"}`]: closed,
  [`keelson_breaker_${metric}{breaker_name="payments",breaker_state="open"}`]: open,
  [`keelson_breaker_${metric}{breaker_name="payments",breaker_state="half-open"}`]: halfOpen,
});
const series = (states: number[], transitions: number[]) => ({
  ...byState("state", states),
  ...byState("transitions_total", transitions),
});

test("a breaker's state and its changes are reported as it opens, probes and closes", async () => {
  const { meterProvider, scrape } = await prometheus();
  const clock = TestClock.make({ onStall() {} });
  const ctx = Context.make(Clock.Clock, clock);
  const breaker = make("payments");
  BreakerMetrics.observe([breaker], { meterProvider });
  expect(await scrape()).toEqual(series([1, 0, 0], [0, 0, 0]));

  await trip(breaker, ctx);
  expect(await scrape()).toEqual(series([0, 1, 0], [0, 1, 0]));

  await clock.adjust(1000);
  const { open, passed } = gate();
  const probe = breaker.run(ctx, () => passed);
  expect(await scrape()).toEqual(series([0, 0, 1], [0, 1, 1]));

  open();
  await probe;
  expect(await scrape()).toEqual(series([1, 0, 0], [1, 1, 1]));
});

test("breakers that share a name add up, and one that is listed twice counts once", async () => {
  const { meterProvider, scrape } = await prometheus();
  const failing = make("payments");
  BreakerMetrics.observe([failing, failing, make("payments"), make("payments")], { meterProvider });
  await trip(failing);
  expect(await scrape()).toEqual(series([2, 1, 0], [0, 1, 0]));
});

test("a name stays text in its label, beside the given attributes", async () => {
  const { meterProvider, scrape } = await prometheus();
  BreakerMetrics.observe([make('a"}\nb')], { meterProvider, attributes: { zone: "z1" } });
  expect(await scrape()).toMatchObject({
    'keelson_breaker_state{zone="z1",breaker_name="a\\"}\\nb",breaker_state="closed"}': 1,
  });
});

test("the layer observes until it is released", async () => {
  const { meterProvider, scrape } = await prometheus();
  const [first, second] = [make("payments"), make("payments")];
  const runtime = ManagedRuntime.make(BreakerMetrics.layer([first, second], { meterProvider }));
  await trip(first, await runtime.context());
  await runtime.dispose();
  await trip(second);
  expect(await scrape()).toEqual(byState("transitions_total", [0, 1, 0]));
});
