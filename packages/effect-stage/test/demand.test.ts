import { createSystem, TelemetryEvents, telemetry } from "@keelson/effect-actor";
import { Context, Effect, emptyContext } from "@keelson/effect-core";
import { Consumer, Producer, ProducerConsumer } from "@keelson/effect-stage";
import { describe, expect, test } from "vitest";
import { range, settle, setup, toArray } from "./support.js";

describe("demand", () => {
  test("a consumer asks for maxDemand, and again each time it is down to minDemand", async () => {
    const { counter, sink } = setup();
    const producer = counter();
    const sizes: number[] = [];
    const consumer = sink((events) => sizes.push(events.length) === 3 && consumer.cancel(subscription));
    const subscription = await consumer.subscribe(producer.getRef(), { maxDemand: 10, minDemand: 6 });
    await settle();
    expect(producer.demands).toEqual([10, 4, 4]);
    expect(sizes).toEqual([4, 4, 2, 4, 4]);
    expect(consumer.seen).toEqual(range(18));
  });

  test("the defaults are 1,000 and 750", async () => {
    const { counter, stalled } = setup();
    const [producer, consumer] = [counter(), stalled()];
    await consumer.subscribe(producer);
    await settle();
    expect(producer.demands).toEqual([1000]);
    expect(consumer.seen).toHaveLength(250);
  });

  test("handleDemand hears only of new demand: three asks of 10 arrive as 10, 10, 10", async () => {
    const { system, sink } = setup();
    const demands: number[] = [];
    const producer = Producer.start<number>(system, {
      handleDemand: (demand) => {
        demands.push(demand);
        return [[], undefined];
      },
    });
    for (const _ of range(3)) await sink().subscribe(producer, { maxDemand: 10 });
    await settle();
    expect(demands).toEqual([10, 10, 10]);
  });

  test("a producer-consumer with no demand stops pulling, and drops nothing", async () => {
    const { counter, mapper } = setup();
    const [producer, middle] = [counter(), mapper((n: number) => n)];
    await middle.subscribe(producer, { maxDemand: 20 });
    await settle();
    expect(producer.demands).toEqual([20]);
    expect(middle.stats()).toEqual({ queued: 20, buffered: 0, discarded: 0 });
    const seen = [];
    for await (const n of middle) if (seen.push(n) === 100) break;
    expect(seen).toEqual(range(100));
  });

  test("a stalled consumer holds back the source, through the stages between", async () => {
    const { counter, mapper, stalled } = setup();
    const [producer, middle, consumer] = [counter(), mapper((n: number) => n), stalled()];
    await middle.subscribe(producer, { maxDemand: 10, minDemand: 5 });
    await consumer.subscribe(middle, { maxDemand: 10 });
    await settle();
    expect(producer.demands).toEqual([10, 5, 5]);
  });

  test("a producer-consumer that multiplies events drops none", async () => {
    const { system } = setup();
    const middle = ProducerConsumer.start(system, {
      handleEvents: (counts: number[]) => [counts.flatMap((count) => range(count)), undefined],
    });
    await middle.subscribe(Producer.from(system, [30_000, 2]));
    expect(await toArray(middle)).toHaveLength(30_002);
  });

  test("accumulated demand is held until it is forwarded", async () => {
    const { counter, stalled } = setup();
    const [producer, consumer] = [counter({ demand: "accumulate" }), stalled()];
    await consumer.subscribe(producer, { maxDemand: 4, minDemand: 0 });
    await settle();
    expect(producer.demands).toEqual([]);
    producer.demand("forward");
    await settle();
    expect(consumer.seen).toEqual([0, 1, 2, 3]);
  });

  test("a callback may empty its array without stalling the pipeline", async () => {
    const { system, sink } = setup();
    const consumer = sink((events) => void events.splice(0));
    await consumer.subscribe(Producer.from(system, range(50)), { maxDemand: 4 });
    await consumer.done();
    expect(consumer.seen).toEqual(range(50));
  });
});

test("callbacks give values, promises or effects, and effects get the system's services", async () => {
  class Factor extends Context.Tag("Factor")<Factor, number>() {}
  await using system = createSystem({ context: Context.add(emptyContext, Factor, 10) });
  const producer = Producer.start(system, {
    init: async () => 1,
    handleDemand: async (_demand, n) => (n === 3 ? [[n], n, "done"] : [[n, n + 1], n + 2]),
  });
  const middle = ProducerConsumer.start(system, {
    handleEvents: (events: number[]) => Effect.map(Factor, (by) => [events.map((n) => n * by), undefined] as const),
  });
  let total = 0;
  const consumer = Consumer.start(system, {
    init: () => Effect.succeed(0),
    handleEvents: async (events: number[], _from, sum) => Effect.succeed(events.reduce((a, b) => a + b, sum)),
    handleEnd: (sum) => {
      total = sum;
    },
  });
  await middle.subscribe(producer, { maxDemand: 2, minDemand: 0 });
  await consumer.subscribe(middle);
  await consumer.done();
  expect(total).toBe(60);
});

describe("a source that pushes", () => {
  test("emit says whether there is demand for more", async () => {
    const { system, stalled } = setup();
    const [producer, consumer] = [Producer.start<number>(system), stalled()];
    expect(producer.emit([0])).toBe(false);
    await consumer.subscribe(producer, { maxDemand: 3 });
    await settle();
    expect([producer.emit([1]), producer.emit([2]), producer.emit([3])]).toEqual([true, false, false]);
    producer.complete();
    consumer.open();
    await consumer.done();
    expect(consumer.seen).toEqual([0, 1, 2, 3]);
  });

  test.each([
    ["last", [2, 3, 4], [0, 1]],
    ["first", [0, 1, 2], [3, 4]],
  ] as const)("a full buffer that keeps the %s gives up the others", async (bufferKeep, kept, dropped) => {
    const { system, discards, onDiscard } = setup();
    const producer = Producer.start<number>(system, {}, { bufferSize: 3, bufferKeep }, { onDiscard });
    producer.emit(range(5));
    producer.complete();
    expect(await toArray(producer)).toEqual(kept);
    expect(discards).toEqual([["overflow", dropped]]);
  });

  test("overflow is counted, logged without a flood, and in telemetry", () => {
    const { system, logs } = setup();
    const heard: unknown[] = [];
    telemetry.attach("test", [TelemetryEvents.genStage.bufferOverflow], (_, measured) => heard.push(measured));
    const producer = Producer.start<number>(system);
    producer.emit(range(10_000));
    for (const n of range(10)) producer.emit([n]);
    expect(producer.stats()).toMatchObject({ buffered: 10_000, discarded: 10 });
    expect(heard).toEqual(range(10).map(() => ({ dropped_count: 1, buffer_size: 10_000 })));
    expect(logs.map(({ context }) => context.total)).toEqual([1, 2, 4, 8]);
  });

  test("with no buffer, events that were asked for still get through", async () => {
    const { system } = setup();
    expect(await toArray(Producer.from(system, range(2500), { bufferSize: 0 }))).toEqual(range(2500));
  });

  test("events emitted after the end are accounted for, even if onDiscard throws", () => {
    const { system, logs } = setup();
    const onDiscard = () => expect.unreachable();
    const producer = Producer.start<number>(system, {}, {}, { onDiscard });
    producer.complete();
    expect(producer.emit([1])).toBe(false);
    expect(producer.stats().discarded).toBe(1);
    expect(logs[0]?.message).toMatch(/onDiscard threw/);
  });
});

test("telemetry follows subscriptions, dispatches and the buffer", async () => {
  const { system, stalled } = setup();
  const heard: unknown[] = [];
  const producer = Producer.start<number>(system, {}, {}, { kind: "Clicks" });
  const about = new Set();
  telemetry.attach("test", Object.values(TelemetryEvents.genStage), (name, measured, metadata) => {
    heard.push([name[2], measured]);
    about.add(`${metadata.actor_class} ${metadata.producer_id ?? metadata.actor_id}`);
  });
  producer.emit(range(5));
  await stalled().subscribe(producer, { maxDemand: 2 });
  await settle();
  await producer.stop();
  expect(heard).toEqual([
    ["dispatch", { event_count: 0, buffer_size: 5 }],
    ["subscribe", {}],
    ["dispatch", { event_count: 2, buffer_size: 3 }],
    ["cancel", {}],
    ["dispatch", { event_count: 0, buffer_size: 0 }],
    ["discard", { dropped_count: 3 }],
  ]);
  expect([...about]).toEqual([`Clicks ${producer.getRef().id}`]);
});

test("bad input is refused with its cause", async () => {
  const { system, counter, sink } = setup();
  const subscribe = (options: any) => sink().subscribe(counter(), options);
  await expect(subscribe({ maxDemand: 0 })).rejects.toThrow("maxDemand must be a whole number from 1 up, but is 0");
  await expect(subscribe({ maxDemand: 5, minDemand: 5 })).rejects.toThrow(
    "minDemand must be a whole number from 0 to 4",
  );
  await expect(subscribe({ cancel: "never" })).rejects.toThrow("cancel must be one of");
  await expect(sink().subscribe(null as any)).rejects.toThrow("subscribe takes a stage");
  await expect(sink().subscribe(sink() as any)).rejects.toThrow("it emits no events");
  expect(() => counter({ bufferSize: -1 })).toThrow("bufferSize");
  expect(() => counter({ dispatcher: { type: "random" } as any })).toThrow("dispatcher.type");
  expect(() => counter({}, { restart: "permanent" as any })).toThrow("restart must be one of");
  expect(() => counter().emit(1 as any)).toThrow("emit takes an array");
  expect(() => Producer.from(system, 5 as any)).toThrow("takes an iterable");
  expect(() => Consumer.start(system, {} as any)).toThrow("handleEvents must be a function");
  expect(() => ProducerConsumer.batch(system, { size: 0 })).toThrow("size must be");
  const wrong = Producer.start(system, { handleDemand: () => [1, 2] as any });
  await expect(toArray(wrong)).rejects.toThrow("handleDemand must give [events, state]");
});
