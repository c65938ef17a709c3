import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Context } from "@keelson/effect-core";
import { createProjection, Journal } from "@keelson/effect-persistence";
import fc from "fast-check";
import { expect } from "vitest";
import { Ledger, record, systemOn } from "./ledger.js";

/** Runs a writer, and kills it `delay` ms after it has printed `lines` lines. Resolves to all that it printed. */
async function runAndKill(writer: URL, args: string[], lines: number, delay: number): Promise<string[][]> {
  const child = spawn(process.execPath, [fileURLToPath(writer), ...args], { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  const printed: string[][] = [];
  for await (const line of createInterface(child.stdout))
    if (printed.push(line.split(" ")) === lines) setTimeout(() => child.kill("SIGKILL"), delay);
  expect(await closed).toEqual([null, "SIGKILL"]);
  return printed;
}

/** Each ledger's events, as a new projection finds them. */
export async function eventsByLedger(journal: Journal, name: string): Promise<Record<string, string[]>> {
  const events = {};
  const handle = (_ctx, { id, event }) => {
    events[id] ??= [];
    events[id].push(event);
  };
  await createProjection({ name, from: [Ledger], handle }).catchUp(Context.make(Journal, journal));
  return events;
}

/** `writer` is a script that opens `database` and calls `writeUntilKilled`. */
export async function survivesKills(writer: URL, database: string, open: (database: string) => Promise<Journal>) {
  const moments = fc.sample(fc.tuple(fc.integer({ min: 9, max: 300 }), fc.nat(8)), {
    seed: 9,
    numRuns: 20,
    unbiased: true,
  });
  const printed: string[][] = [];
  for (const [round, [lines, delay]] of moments.entries())
    printed.push(...(await runAndKill(writer, [database, `${round}`], lines, delay)));
  const acknowledged = new Map(printed.filter((line) => line.length === 3).map((line) => [line[1], Number(line[2])]));
  const sent = printed.filter((line) => line.length === 2);
  expect(acknowledged.size).toBeGreaterThan(500);
  expect(sent.length).toBeGreaterThan(acknowledged.size);

  await using journal = await open(database);
  await using system = systemOn(journal);
  // Each acknowledged write is at the very place that its reply named.
  const before = await eventsByLedger(journal, "before");
  for (const [id, token] of sent) {
    const count = acknowledged.get(token);
    if (count) expect(before[id].slice(count - 2, count)).toEqual([`${token}:out`, `${token}:in`]);
  }

  // Repeating every write that was in doubt leaves each write there once.
  await Promise.all(
    sent.filter(([, token]) => !acknowledged.has(token)).map(([id, token]) => record(system, id, token)),
  );
  const after = await eventsByLedger(journal, "after");
  const expected = sent.flatMap(([, token]) => [`${token}:out`, `${token}:in`]);
  expect(Object.values(after).flat().sort()).toEqual(expected.sort());
  for (const [id, events] of Object.entries(after))
    expect(await system.entity(Ledger, id).call("count")).toBe(events.length);
}

/** While `fault` holds, writes fail with `message`. Once the function that it gives has run, the same actor goes on. */
export async function outlasts(journal: Journal, message: string | RegExp, fault: () => unknown) {
  await using system = systemOn(journal);
  await record(system, "a", "before");
  const repair = (await fault()) as () => unknown;
  for (let attempt = 0; attempt < 5; attempt++)
    await expect(record(system, "a", "during")).rejects.toMatchObject({
      _tag: "JournalError",
      message: expect.stringMatching(message),
    });
  await repair();
  expect(await record(system, "a", "after")).toBe(4);
  expect(await eventsByLedger(journal, "check")).toEqual({ a: ["before:out", "before:in", "after:out", "after:in"] });
}

/** Two journals on one database race for each sequence number of a stream. */
export async function neverForks(journals: Journal[]) {
  const commit = { stream: "a/1", timestamp: 0, version: 1, key: null, receipt: null };
  for (let sequence = 1; sequence <= 30; sequence++) {
    const appends = journals.map((journal, writer) => journal.append({ ...commit, sequence, events: `[${writer}]` }));
    const outcomes = await Promise.all(appends.map((append) => append.catch((error) => error._tag)));
    expect(outcomes.toSorted()).toEqual(["WriteConflictError", undefined]);
    expect(await journals[0].read("a/1", sequence - 1, 9)).toMatchObject([
      { events: `[${outcomes.indexOf(undefined)}]` },
    ]);
  }
}
