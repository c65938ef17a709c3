import { ReplayError } from "@keelson/effect-persistence";
import { expect, test, vi } from "vitest";
import { Account, defineAccount, start } from "./support.js";

/** A journal in which ada has made `count` deposits of one cent. */
async function history(definition, count: number) {
  const { system, journal } = start();
  for (let done = 0; done < count; done++) await system.entity(definition, "ada").call("deposit", 1);
  await system.shutdown();
  return journal;
}

const balance = (journal, definition) => start(journal).system.entity(definition, "ada").call("balance");
const ByFour = defineAccount({ snapshots: { every: 4 } });

test("history is read in pages while messages wait in order", async () => {
  const journal = await history(Account, 600);
  const read = vi.spyOn(journal, "read");
  const ada = start(journal).system.entity(Account, "ada");
  const replies = await Promise.all([ada.call("balance"), ada.call("withdraw", 600), ada.call("deposit", 1)]);
  expect(replies).toEqual([600, 0, 1]);
  expect(read.mock.calls.map(([, after]) => after)).toEqual([0, 256, 512, 600]);
});

test("recovery starts from the latest snapshot", async () => {
  const journal = await history(ByFour, 10);
  const read = vi.spyOn(journal, "read");
  expect(await balance(journal, ByFour)).toBe(10);
  expect(read.mock.calls.map(([, after]) => after)).toEqual([8, 10]);
});

test.each(["{oops", '{"$":"Unheard","v":1}'])(
  "the unreadable snapshot %s gives way to a full replay",
  async (state) => {
    const journal = await history(ByFour, 10);
    await journal.saveSnapshot({ stream: "account/ada", sequence: 8, version: 1, state });
    const { system, logs } = start(journal);
    expect(await system.entity(ByFour, "ada").call("balance")).toBe(10);
    expect(logs).toEqual([expect.stringContaining("unreadable")]);
    expect(await journal.loadSnapshot("account/ada")).toMatchObject({ sequence: 10, state: '{"balance":10}' });
  },
);

test("a snapshot of another version is ignored, as are all when they are off", async () => {
  const journal = await history(ByFour, 10);
  const apply = (state, { cents }) => ({ balance: state.balance + 2 * cents });
  expect(await balance(journal, defineAccount({ apply, snapshots: { version: 2 } }))).toBe(20);
  expect(await balance(journal, defineAccount({ apply, snapshots: false }))).toBe(20);
});

test("a trimmed stream recovers from its snapshot, and fails loudly without it", async () => {
  const journal = await history(ByFour, 8);
  expect(await journal.trim("account/ada")).toBe(7);
  expect(await balance(journal, ByFour)).toBe(8);
  await journal.saveSnapshot({ stream: "account/ada", sequence: 8, version: 1, state: "{oops" });
  await expect(balance(journal, ByFour)).rejects.toThrow('Commits 1 to 7 of "account/ada" are gone');
});

test("a snapshot that cannot be saved is logged, and fails no command", async () => {
  const { system, journal, logs } = start();
  const Tight = defineAccount({ snapshots: { every: 1, maxBytes: 5 } });
  expect(await system.entity(Tight, "ada").call("deposit", 1)).toBe(1);
  await system.shutdown();
  expect(logs).toEqual([expect.stringContaining("the limit is 5")]);
  expect(await journal.loadSnapshot("account/ada")).toBeUndefined();
});

test("old events go through each later upcaster, and events from the future are refused", async () => {
  const journal = await history(Account, 1);
  const upcasters = { 1: ({ cents }) => ({ cents: cents + 1 }), 2: ({ cents }) => ({ cents: cents * 10 }) };
  const Second = defineAccount({ version: 2, upcasters: { 1: upcasters[1] } });
  expect(await start(journal).system.entity(Second, "ada").call("deposit", 5)).toBe(7);
  expect(await balance(journal, defineAccount({ version: 3, upcasters }))).toBe(70);
  const error = await balance(journal, Account).catch((error) => error);
  expect(error).toBeInstanceOf(ReplayError);
  expect(error).toMatchObject({ sequence: 2, message: expect.stringContaining("have version 2") });
});

test("a damaged commit is named, and nothing is written after it", async () => {
  const journal = await history(Account, 1);
  const [first] = await journal.readAll(0, 1);
  await journal.append({ ...first!, sequence: 2, events: "[{" });
  const deposit = start(journal).system.entity(Account, "ada").call("deposit", 1);
  await expect(deposit).rejects.toThrow('Commit 2 of "account/ada" cannot be replayed');
  expect(await journal.readAll(0, 10)).toHaveLength(2);
});
