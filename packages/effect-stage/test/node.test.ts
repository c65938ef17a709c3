import { createReadStream } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { Producer, ProducerConsumer } from "@keelson/effect-stage";
import { describe, expect, test } from "vitest";
import { range, settle, setup, toArray } from "./support.js";

const boom = new Error("boom");

function* upTo(count: number, last = () => {}) {
  try {
    for (let n = 0; n < count; n++) yield n;
  } finally {
    last();
  }
}

async function* later<Event>(events: Iterable<Event>) {
  yield* events;
}

describe.each([
  ["an iterable", (events: Iterable<number>) => events],
  ["an async iterable", later<number>],
  ["a Node stream", (events: Iterable<number>) => Readable.from(events, { highWaterMark: 1 })],
  ["a web stream", (events: Iterable<number>) => (ReadableStream as any).from(events) as AsyncIterable<number>],
])("a producer from %s", (_, wrap) => {
  test("gives all its events in order", async () => {
    expect(await toArray(Producer.from(setup().system, wrap(upTo(3000))))).toEqual(range(3000));
  });

  test("reads no further than demand", async () => {
    const { system, stalled } = setup();
    const source = upTo(1000);
    await stalled().subscribe(Producer.from(system, wrap(source)), { maxDemand: 10 });
    await settle();
    // A stream reads one ahead by itself.
    expect(source.next().value).toBeOneOf([10, 11]);
  });

  test("fails with the source's error", async () => {
    const source = upTo(3, () => {
      throw boom;
    });
    await expect(toArray(Producer.from(setup().system, wrap(source)))).rejects.toBe(boom);
  });

  test("is closed by a break further down", async () => {
    const { system, mapper, logs, deadLetters } = setup();
    let closed = false;
    const source = upTo(Number.POSITIVE_INFINITY, () => {
      closed = true;
    });
    const [producer, middle] = [Producer.from(system, wrap(source)), mapper((n: number) => n)];
    await middle.subscribe(producer);
    for await (const n of middle) if (n === 5) break;
    expect(await Promise.all([middle.done(), producer.done()])).toEqual(["stopped", "stopped"]);
    await settle();
    expect([closed, logs, deadLetters]).toEqual([true, [], []]);
  });
});

test("a silent stream is destroyed when its producer stops", async () => {
  const { system, sink, logs } = setup();
  const stream = new PassThrough();
  const producer = Producer.from(system, stream);
  await sink().subscribe(producer);
  await settle();
  await producer.stop();
  await settle();
  expect([stream.destroyed, logs]).toEqual([true, []]);
});

test("a stream that fails before anybody reads it fails its reader, not the process", async () => {
  const stream = createReadStream(new URL("./missing", import.meta.url));
  const producer = Producer.from(setup().system, stream);
  await new Promise<void>((resolve) => stream.on("close", resolve));
  await expect(toArray(producer)).rejects.toMatchObject({ code: "ENOENT" });
});

describe("for await", () => {
  test("a break leaves a stage that others still read", async () => {
    const { system, sink } = setup();
    const [producer, other] = [Producer.from(system, range(100), { dispatcher: { type: "broadcast" } }), sink()];
    await other.subscribe(producer);
    for await (const _ of producer.values({ maxDemand: 1 })) break;
    await other.done();
    expect(other.seen).toEqual(range(100));
  });

  test("with preventCancel the source lives on, and what was not read is accounted for", async () => {
    const { system, discards, onDiscard } = setup();
    const producer = Producer.from(system, range(6));
    for await (const _ of producer.values({ maxDemand: 3, minDemand: 0, preventCancel: true, onDiscard })) break;
    expect(discards).toEqual([["cancelled", [1, 2]]]);
    expect(await toArray(producer)).toEqual([3, 4, 5]);
  });
});

describe("batching", () => {
  test("by size, with the rest at the end", async () => {
    const { system } = setup();
    const batches = ProducerConsumer.batch<number>(system, { size: 3 });
    await batches.subscribe(Producer.from(system, range(7)), { maxDemand: 2 });
    expect(await toArray(batches)).toEqual([[0, 1, 2], [3, 4, 5], [6]]);
  });

  test("by time, counted from a batch's first event", async () => {
    const { system, sink, clock } = setup();
    const [producer, consumer] = [Producer.start<number>(system), sink<number[]>()];
    const batches = ProducerConsumer.batch<number>(system, { size: 3, maxWait: 100 });
    await batches.subscribe(producer);
    await consumer.subscribe(batches);
    producer.emit([0]);
    await clock.adjust(60);
    producer.emit([1, 2, 3]);
    await clock.adjust(99);
    expect(consumer.seen).toEqual([[0, 1, 2]]);
    await clock.adjust(1);
    expect(consumer.seen).toEqual([[0, 1, 2], [3]]);
    expect(clock.pending()).toEqual([]);
  });

  test("a part batch is sent before a failure", async () => {
    const { system, sink } = setup();
    const [producer, consumer] = [Producer.start<number>(system), sink<number[]>()];
    const batches = ProducerConsumer.batch<number>(system, { size: 3 });
    await batches.subscribe(producer);
    await consumer.subscribe(batches);
    producer.emit([0]);
    producer.fail(boom);
    await expect(consumer.done()).rejects.toBe(boom);
    expect(consumer.seen).toEqual([[0]]);
  });
});
