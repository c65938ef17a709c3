import { strictEqual } from "node:assert";
import { setImmediate } from "node:timers/promises";
import { createSystem } from "@keelson/effect-actor";
import { Consumer, Producer, ProducerConsumer } from "@keelson/effect-stage";
import type { Contender } from "../../harness/suite.js";
import { convert, type Reading, readings, type Source, totalOf, WORK, workloads } from "./work.js";

const HEAP_SAMPLES = 10;

const system = createSystem();

async function total(source: Source, afterBatch?: (size: number) => Promise<void>): Promise<number> {
  let sum = 0;
  const converter = ProducerConsumer.start(system, {
    handleEvents: (events: Reading[]) => [events.map(convert), undefined],
  });
  const adder = Consumer.start(system, {
    handleEvents: (events: Reading[]) => {
      for (const { value } of events) sum += value;
      return afterBatch?.(events.length);
    },
  });
  await converter.subscribe(Producer.from(system, source));
  await adder.subscribe(converter);
  await adder.done();
  return sum;
}

/** The most that is live during a run whose consumer waits for the event loop after each batch. */
async function peakHeap(count: number): Promise<number> {
  let peak = 0;
  let sinceSample = 0;
  const sum = await total(readings(count), async (size) => {
    await setImmediate();
    sinceSample += size;
    if (sinceSample < count / HEAP_SAMPLES) return;
    sinceSample = 0;
    globalThis.gc?.();
    peak = Math.max(peak, process.memoryUsage().heapUsed);
  });
  strictEqual(sum, totalOf(count));
  return peak / 1024;
}

export const contender: Contender = {
  workloads: {
    ...workloads(total),
    [WORK.million]: { read: () => peakHeap(1_000_000) },
    [WORK.tenMillion]: { read: () => peakHeap(10_000_000) },
  },
  close: () => system.shutdown(),
};
