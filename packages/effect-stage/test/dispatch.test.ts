import { type Dispatcher, Producer, SubscriptionError } from "@keelson/effect-stage";
import { describe, expect, test } from "vitest";
import { range, settle, setup, toArray } from "./support.js";

test("the demand dispatcher serves the consumer with the most demand first", async () => {
  const { system, stalled } = setup();
  const [producer, small, large] = [Producer.start<number>(system), stalled(), stalled()];
  await small.subscribe(producer, { maxDemand: 2, minDemand: 0 });
  await large.subscribe(producer, { maxDemand: 3, minDemand: 0 });
  producer.emit(range(6));
  await settle();
  expect([large.seen, small.seen, producer.stats().buffered]).toEqual([[0, 1, 2], [3, 4], 1]);
});

describe("broadcast", () => {
  const dispatcher = { type: "broadcast" } as const;

  test("two subscribers that ask for 1,000 each cause 1,000 upstream", async () => {
    const { counter, stalled } = setup();
    const producer = counter({ dispatcher });
    await stalled().subscribe(producer);
    await stalled().subscribe(producer);
    await settle();
    expect(producer.demands).toEqual([1000]);
  });

  test("consumers that subscribe one after another all get every event", async () => {
    const { system, sink } = setup();
    const producer = Producer.from(system, range(100), { dispatcher });
    const consumers = range(50).map(() => sink());
    for (const [index, each] of consumers.entries()) await each.subscribe(producer, { maxDemand: index + 1 });
    await Promise.all(consumers.map((each) => each.done()));
    for (const each of consumers) expect(each.seen).toEqual(range(100));
  });

  test("the slowest sets the pace, until it is gone", async () => {
    const { system, sink, stalled, clock } = setup();
    const [producer, fast, slow] = [Producer.from(system, range(100), { dispatcher }), sink(), stalled()];
    await fast.subscribe(producer);
    await slow.subscribe(producer, { maxDemand: 5 });
    await settle();
    expect(fast.seen).toEqual(range(5));
    void system.stop(slow.getRef());
    await clock.adjust("1 minute");
    await fast.done();
    expect(fast.seen).toEqual(range(100));
  });
});

describe("partitions", () => {
  const halves = { type: "partition", partitions: 2 } as const;
  const both = <Event>(producer: Producer<Event>) =>
    Promise.all([0, 1].map((partition) => toArray(producer.values({ partition, maxDemand: 2 }))));

  test("hash picks the partition, and null leaves an event out", async () => {
    const { system } = setup();
    const hash = (n: number) => (n < 20 ? null : n % 2);
    expect(await both(Producer.from(system, range(25), { dispatcher: { ...halves, hash } }))).toEqual([
      [20, 22, 24],
      [21, 23],
    ]);
  });

  test("the default hash takes numbers, strings and keys", async () => {
    const { system } = setup();
    const events = [2, -3, "a", "b", { key: "a" }, { key: 5 }];
    expect(await both(Producer.from(system, events, { dispatcher: halves }))).toEqual([
      [2, "a", { key: "a" }],
      [-3, "b", { key: 5 }],
    ]);
  });

  test("a partition that is taken, missing or out of range is refused", async () => {
    const { system, sink } = setup();
    const producer = Producer.start<number>(system, {}, { dispatcher: halves });
    await sink().subscribe(producer, { partition: 0 });
    await expect(sink().subscribe(producer, { partition: 0 })).rejects.toThrow("partition 0 is taken");
    await expect(sink().subscribe(producer, { partition: 2 })).rejects.toThrow("from 0 to 1, but is 2");
    await expect(sink().subscribe(producer)).rejects.toBeInstanceOf(SubscriptionError);
  });

  test("events for a partition with no consumer wait, up to the buffer's size, and none is dropped", async () => {
    const { system, sink } = setup();
    const [producer, even, odd] = [
      Producer.from(system, range(200), { dispatcher: halves, bufferSize: 10 }),
      sink(),
      sink(),
    ];
    await even.subscribe(producer, { partition: 0 });
    await settle();
    expect(producer.stats()).toMatchObject({ buffered: 10, discarded: 0 });
    await odd.subscribe(producer, { partition: 1 });
    await odd.done();
    expect(odd.seen).toEqual(range(100).map((n) => 2 * n + 1));
  });

  test("a bad hash crashes the stage with its cause, and its events are accounted for", async () => {
    const { system, discards, onDiscard } = setup();
    const options = { dispatcher: { ...halves, hash: () => 7 } };
    const producer = Producer.from(system, [1], options, { onDiscard, restart: "temporary" });
    await expect(toArray(producer.values({ partition: 0 }))).rejects.toThrow("but gave 7");
    expect(discards).toEqual([["crashed", [1]]]);
  });
});

describe("a dispatcher of one's own", () => {
  test("decides who gets what", async () => {
    const { system, sink } = setup();
    let turn = 0;
    const inTurn: Dispatcher<number> = {
      demand: (subscribers) => Math.min(1, subscribers[turn % subscribers.length]?.demand ?? 0),
      dispatch: (events, subscribers) => subscribers[turn++ % subscribers.length]?.send(events),
    };
    const [producer, first, second] = [Producer.from(system, range(5), { dispatcher: inTurn }), sink(), sink()];
    await first.subscribe(producer);
    await second.subscribe(producer);
    await producer.done();
    expect([first.seen, second.seen]).toEqual([
      [0, 2, 4],
      [1, 3],
    ]);
  });

  test("cannot send more than was asked for", async () => {
    const { system } = setup();
    const greedy: Dispatcher<number> = { demand: () => 9, dispatch: (events, [first]) => first?.send(events) };
    const producer = Producer.start<number>(system, {}, { dispatcher: greedy }, { restart: "temporary" });
    producer.emit(range(9));
    await expect(toArray(producer.values({ maxDemand: 2 }))).rejects.toThrow("A dispatcher sent 9 events");
  });
});
