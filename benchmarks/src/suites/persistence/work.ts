import { strictEqual } from "node:assert";
import { type ActorSystem, createSystem } from "@keelson/effect-actor";
import { Context } from "@keelson/effect-core";
import { createPersistentActor, Journal } from "@keelson/effect-persistence";
import type { Contender, Workload } from "../../harness/suite.js";
import { WORK } from "./names.js";

const WRITERS = 100;
const HEAP_SAMPLES = 4;

const EVENT = { type: "Deposited", cents: 1 };
export const EVENTS_TEXT = JSON.stringify([EVENT]);

export type Row = readonly [stream: string, sequence: number, timestamp: number, events: string];

export interface Database {
  readonly journal: Journal;
  /** Inserts in one transaction, with the driver alone, into a table like the journal's. Gives the number of rows. */
  insert(rows: readonly Row[]): number | Promise<number>;
  /** Gives a stream of the journal this many commits of one event each. */
  fill(stream: string, commits: number): unknown;
  close(): unknown;
}

const Account = createPersistentActor({
  kind: "account",
  initial: () => 0,
  apply: (balance, event: typeof EVENT) => balance + event.cents,
}).onCommand("deposit", ({ persist }) => persist(EVENT).reply(() => 1));

const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b);

/** Each of `writers` waits for one step before its next. The steps' results must add up to `WRITERS * rounds`. */
function busy(rounds: number, writers: number, step: (writer: number) => number | Promise<number>): Workload {
  async function work(_: unknown, writer: number): Promise<number> {
    let stored = 0;
    for (let round = 0; round < rounds; round++) stored += await step(writer);
    return stored;
  }
  const operations = WRITERS * rounds;
  const run = async (): Promise<number> => sum(await Promise.all(Array.from({ length: writers }, work)));
  return { operations, expected: operations, run };
}

/** Replays a whole stream, with no snapshot. The pauses to weigh the heap are left out of the time. */
async function recover(
  database: Database,
  system: ActorSystem<Journal>,
  events: number,
): Promise<{ nanoseconds: number; heapKiB: number }> {
  let [heap, paused] = [0, 0];
  const Replayed = createPersistentActor({
    kind: "replayed",
    snapshots: false,
    initial: () => 0,
    apply(balance, event: typeof EVENT) {
      if ((balance + 1) % (events / HEAP_SAMPLES) === 0) {
        const pausedAt = performance.now();
        globalThis.gc?.();
        heap = Math.max(heap, process.memoryUsage().heapUsed);
        paused += performance.now() - pausedAt;
      }
      return balance + event.cents;
    },
  }).onCommand("balance", ({ state }) => state);

  await database.fill(`replayed/${events}`, events);
  const start = performance.now();
  strictEqual(await system.entity(Replayed, `${events}`).with({ timeout: "2 minutes" }).call("balance"), events);
  return { nanoseconds: ((performance.now() - start - paused) * 1e6) / events, heapKiB: heap / 1024 };
}

export function contenderOn(database: Database): Contender {
  const system = createSystem({ context: Context.make(Journal, database.journal) });
  const account = (writer: number) => system.entity(Account, `${writer}`);
  let serial = 0;
  const row = (writer: number): Row => [`account/${writer}`, ++serial, Date.now(), JSON.stringify([EVENT])];

  // One recovery gives two figures: its time, and then its heap.
  let heapKiB = Number.NaN;
  async function timeRecovery(events: number): Promise<number> {
    const recovery = await recover(database, system, events);
    heapKiB = recovery.heapKiB;
    return recovery.nanoseconds;
  }

  return {
    workloads: {
      [WORK.actors]: busy(20, WRITERS, (writer) => account(writer).call("deposit")),
      [WORK.oneByOne]: busy(3, WRITERS, (writer) => database.insert([row(writer)])),
      [WORK.batched]: busy(20, 1, () => database.insert(Array.from({ length: WRITERS }, (_, writer) => row(writer)))),
      [WORK.keyed]: busy(5, WRITERS, (writer) =>
        account(writer)
          .with({ idempotencyKey: `${++serial}` })
          .call("deposit"),
      ),
      [WORK.shortTime]: { read: () => timeRecovery(100_000) },
      [WORK.shortHeap]: { read: () => heapKiB },
      [WORK.longTime]: { read: () => timeRecovery(1_000_000) },
      [WORK.longHeap]: { read: () => heapKiB },
    },
    async close() {
      await system.shutdown();
      await database.journal.close();
      await database.close();
    },
  };
}
