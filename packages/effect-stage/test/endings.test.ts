import { createActor } from "@keelson/effect-actor";
import { Effect } from "@keelson/effect-core";
import { Consumer, Producer, ProducerConsumer, SubscriptionError } from "@keelson/effect-stage";
import { describe, expect, test } from "vitest";
import { range, settle, setup, toArray } from "./support.js";

const boom = new Error("boom");
const throwOn = (bad: number) => (n: number) => {
  if (n === bad) throw boom;
  return n;
};
const status = (stage: { done(): Promise<string> }) =>
  Promise.race([stage.done().catch(() => "failed"), settle().then(() => "running")]);

describe("completion", () => {
  test.each([0, 1, 1000, 2345])("a source of %i events completes every stage, and leaves nothing", async (count) => {
    const { system, mapper, sink, logs, deadLetters } = setup();
    const [producer, middle, consumer] = [Producer.from(system, range(count)), mapper((n: number) => n + 1), sink()];
    await middle.subscribe(producer);
    await settle();
    await consumer.subscribe(middle);
    expect(await Promise.all([producer.done(), middle.done(), consumer.done()])).toEqual(Array(3).fill("completed"));
    expect(consumer.seen).toEqual(range(count, 1));
    expect([logs, deadLetters]).toEqual([[], []]);
  });

  test("a stage with two sources completes after both", async () => {
    const { system, sink } = setup();
    const [late, consumer] = [Producer.start<number>(system), sink()];
    await consumer.subscribe(Producer.from(system, [1]), { cancel: "permanent" });
    await consumer.subscribe(late);
    expect(await status(consumer)).toBe("running");
    late.emit([2]);
    late.complete();
    await consumer.done();
    expect(consumer.seen).toEqual([1, 2]);
  });

  test("handleEnd emits what a stage has kept back", async () => {
    const { system } = setup();
    const sum = ProducerConsumer.start(system, {
      init: () => 0,
      handleEvents: (events: number[], _from, total) => [[] as number[], events.reduce((a, b) => a + b, total)],
      handleEnd: async (total) => [total],
    });
    await sum.subscribe(Producer.from(system, range(101)), { maxDemand: 7 });
    expect(await toArray(sum)).toEqual([5050]);
  });

  test("a crash in handleEnd fails the stage", async () => {
    const { system } = setup();
    const consumer = Consumer.start(system, { handleEvents: (_: number[]) => {}, handleEnd: () => Effect.fail(boom) });
    await consumer.subscribe(Producer.from(system, [1]));
    await expect(consumer.done()).rejects.toBe(boom);
  });

  test("a stage that has ended can neither subscribe nor be subscribed to", async () => {
    const { counter, sink } = setup();
    const [producer, consumer] = [counter(), sink()];
    await Promise.all([producer.stop(), consumer.stop()]);
    await expect(sink().subscribe(producer)).rejects.toBeInstanceOf(SubscriptionError);
    await expect(consumer.subscribe(counter())).rejects.toThrow("has ended");
  });
});

describe("cancel modes", () => {
  const alive = async (system: any, stage: any) =>
    Promise.race([system.whenStopped(stage.getRef()).then(({ type }: any) => type), settle().then(() => "alive")]);

  test.each([
    ["permanent", "stops", "normal"],
    ["permanent", "is cancelled", "normal"],
    ["permanent", "fails", "error"],
    ["permanent", "is killed", "error"],
    ["transient", "stops", "alive"],
    ["transient", "is cancelled", "alive"],
    ["transient", "fails", "error"],
    ["transient", "is killed", "error"],
    ["temporary", "stops", "alive"],
    ["temporary", "fails", "alive"],
    [undefined, "is killed", "alive"],
  ] as const)("%s, when the producer %s: %s", async (cancel, what, expected) => {
    const { system, sink } = setup();
    const [producer, consumer] = [Producer.start<number>(system), sink()];
    const subscription = await consumer.subscribe(producer, { cancel });
    await settle();
    producer.emit([1, 2]);
    await settle();
    if (what === "stops") await producer.stop();
    else if (what === "fails") producer.fail(boom);
    else if (what === "is killed") system.spawn(createActor((ctx) => ctx.exit(producer.getRef(), "kill")));
    else expect([consumer.cancel(subscription), consumer.cancel(subscription)]).toEqual([true, false]);
    expect(await alive(system, consumer)).toBe(expected);
    expect(consumer.seen).toEqual([1, 2]);
  });

  test("a failure reaches whoever awaits the end, after the events before it, through stages that live on", async () => {
    const { system, mapper, sink } = setup();
    const [producer, middle, consumer] = [Producer.start<number>(system), mapper((n: number) => n), sink()];
    await middle.subscribe(producer);
    await consumer.subscribe(middle, { maxDemand: 2 });
    producer.emit(range(9));
    producer.fail(boom);
    await expect(consumer.done()).rejects.toBe(boom);
    await expect(middle.done()).rejects.toBe(boom);
    await expect(producer.done()).rejects.toBe(boom);
    expect(consumer.seen).toEqual(range(9));

    await middle.subscribe(Producer.from(system, [9]));
    expect(await consumer.done()).toBe("completed");
    expect(consumer.seen).toEqual(range(10));
  });

  test("a permanent producer-consumer that nobody reads ends with its producer, and accounts for its events", async () => {
    const { counter, mapper, discards, onDiscard } = setup();
    const [producer, middle] = [counter(), mapper((n: number) => n, { onDiscard })];
    await middle.subscribe(producer, { cancel: "permanent", maxDemand: 2 });
    await settle();
    await producer.stop();
    expect(await middle.done()).toBe("stopped");
    expect(discards).toEqual([["stopped", [0, 1]]]);
  });

  test("stopping a producer that has just completed still completes its consumers", async () => {
    const { system, sink } = setup();
    const [producer, consumer] = [Producer.start<number>(system), sink()];
    await consumer.subscribe(producer);
    await settle();
    producer.emit([1]);
    producer.complete();
    await producer.stop();
    expect([await consumer.done(), consumer.seen]).toEqual(["completed", [1]]);
  });

  test("a producer forgets a consumer that is gone, and keeps its events for the next", async () => {
    const { system, sink } = setup();
    const [producer, first] = [Producer.start<number>(system), sink()];
    await first.subscribe(producer);
    await system.stop(first.getRef());
    await settle();
    producer.emit([1]);
    producer.complete();
    expect(await toArray(producer)).toEqual([1]);
  });
});

describe("crashes", () => {
  test("a restarted stage goes on with its subscriptions, and loses only the batch in hand", async () => {
    const { system, mapper, discards, onDiscard } = setup();
    const middle = mapper(throwOn(3), { onDiscard });
    await middle.subscribe(Producer.from(system, range(10)), { maxDemand: 4, minDemand: 2 });
    expect(await toArray(middle)).toEqual([0, 1, 4, 5, 6, 7, 8, 9]);
    expect(discards).toEqual([["crashed", [2, 3]]]);
  });

  test("a restarted consumer still watches its producer", async () => {
    const { system, sink } = setup();
    const [producer, consumer] = [Producer.start<number>(system), sink(() => Promise.reject(boom))];
    await consumer.subscribe(producer, { cancel: "permanent" });
    producer.emit([1]);
    await settle();
    await producer.stop();
    expect(await consumer.done()).toBe("stopped");
  });

  test("a restarted producer starts from init, and is asked for the open demand", async () => {
    const { system } = setup();
    let lives = 0;
    const producer = Producer.start(system, {
      init: () => ++lives,
      handleDemand: (demand, life) => [[throwOn(1)(life), demand], life, "done"],
    });
    expect(await toArray(producer.values({ maxDemand: 7 }))).toEqual([2, 7]);
  });

  test("a stage past its restart limit fails with its error", async () => {
    const { counter, sink } = setup();
    const consumer = sink(() => Effect.fail(boom));
    await consumer.subscribe(counter());
    await expect(consumer.done()).rejects.toBe(boom);
    expect(consumer.seen).toHaveLength(1000);
  });

  test("a stage started in an actor stops with it", async () => {
    const { system } = setup();
    let producer!: Producer<number>;
    const owner = createActor((ctx) => {
      producer = Producer.start<number>(ctx);
    });
    await system.stop(system.spawn(owner));
    expect(await producer.done()).toBe("stopped");
  });
});

describe("stopping", () => {
  test("a consumer that is stopped handles all that was on its way", async () => {
    const { counter, stalled, deadLetters } = setup();
    const [producer, consumer] = [counter(), stalled()];
    await consumer.subscribe(producer, { maxDemand: 10 });
    await settle();
    const stopped = consumer.stop();
    consumer.open();
    await stopped;
    expect([consumer.seen, deadLetters]).toEqual([range(10), []]);
  });

  test("a stage that is stopped accounts for what it holds", async () => {
    const { counter, mapper, discards, onDiscard } = setup();
    const middle = mapper((n: number) => n, { onDiscard });
    await middle.subscribe(counter(), { maxDemand: 3 });
    await settle();
    await middle.stop();
    expect(discards).toEqual([["stopped", [0, 1, 2]]]);
  });

  test("a shutdown silences an endless source, and lets what it made through", async () => {
    const { system, counter, stalled } = setup();
    const [producer, consumer] = [counter(), stalled()];
    await consumer.subscribe(producer, { maxDemand: 10 });
    await settle();
    consumer.open();
    await system.shutdown();
    expect(consumer.seen).toEqual(range(10));
    expect(await consumer.done()).toBe("stopped");
  });

  test.each([true, false])("a shutdown lets a batch that is not full through (after a pause: %s)", async (pause) => {
    const { system, sink } = setup();
    const [producer, batcher, consumer] = [
      Producer.start<number>(system),
      ProducerConsumer.batch<number>(system, { size: 2 }),
      sink(),
    ];
    await batcher.subscribe(producer);
    await consumer.subscribe(batcher as any);
    producer.emit([1, 2, 3]);
    if (pause) await settle();
    await system.shutdown();
    expect(consumer.seen).toEqual([[1, 2], [3]]);
  });

  test("a subscription that a busy producer does not accept in time is refused", async () => {
    const { system, sink, clock } = setup();
    const producer = Producer.start<number, void>(system, { init: () => Effect.sleep("1 minute") });
    const refused = expect(sink().subscribe(producer, { timeout: 100 })).rejects.toThrow("timed out after 100 ms");
    await clock.adjust("1 minute");
    await refused;
  });
});
