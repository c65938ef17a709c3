import { createMemoryJournal } from "@keelson/effect-persistence";
import { createJournal } from "@keelson/effect-persistence/adapter";
import { journalContract } from "@keelson/effect-persistence/contract";
import { expect, test, vi } from "vitest";
import { Account, start } from "./support.js";

const emptyStore = { ...createMemoryJournal(), findByKeys: () => [] };

for (const { name, run } of journalContract) test(`memory: ${name}`, () => run(createMemoryJournal()));

test("the contract fails a journal that hides conflicts", async () => {
  const journal = createMemoryJournal();
  const { run } = journalContract.find(({ name }) => name.includes("one wins"))!;
  await expect(run({ ...journal, append: (commit) => journal.append(commit).catch(() => {}) })).rejects.toThrow();
});

test("concurrent actors share transactions, and a failed one fails only its own commits", async () => {
  const appendAll = vi.fn((commits) => commits.map(() => true)).mockRejectedValueOnce(new Error("disk full"));
  const { system } = start(createJournal({ ...emptyStore, appendAll }));
  const calls = Array.from({ length: 300 }, (_, id) => system.entity(Account, `${id}`).call("deposit", 1));
  const outcomes = await Promise.all(calls.map((call) => call.catch((error) => error.message)));
  expect(appendAll.mock.calls.map(([commits]) => commits.length)).toEqual([256, 44]);
  expect(outcomes).toEqual([
    ...Array(256).fill("The journal could not confirm a write: disk full"),
    ...Array(44).fill(1),
  ]);
});

test("appends beyond the queue's limit are refused", async () => {
  const journal = createJournal({ ...emptyStore, appendAll: (commits) => commits.map(() => true) });
  const append = (id: number) => journal.append({ stream: `a/${id}` } as any);
  const accepted = Promise.all(Array.from({ length: 100_000 }, (_, id) => append(id)));
  await expect(append(-1)).rejects.toThrow("100000 commands are waiting");
  await accepted;
});
