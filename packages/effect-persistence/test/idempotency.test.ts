import { JournalError, KeyReusedError } from "@keelson/effect-persistence";
import { expect, test, vi } from "vitest";
import { Account, defineAccount, defineBox, Overdrawn, start } from "./support.js";

const once = { idempotencyKey: "k" };

test("a repeat gets the first reply and writes nothing, also after a snapshot and a restart", async () => {
  const Often = defineAccount({ snapshots: { every: 1 } });
  const { system, journal } = start();
  const ada = system.entity(Often, "ada");
  expect(await Promise.all([ada.with(once).call("deposit", 5), ada.with(once).call("deposit", 5)])).toEqual([5, 5]);
  await ada.call("deposit", 1);
  await system.shutdown();
  expect(await journal.loadSnapshot("account/ada")).toMatchObject({ sequence: 2 });
  expect(await start(journal).system.entity(Often, "ada").with(once).call("deposit", 5)).toBe(5);
  expect(await journal.readAll(0, 10)).toHaveLength(2);
});

test("a key makes it safe to repeat a write whose outcome is unknown", async () => {
  const { system, journal } = start();
  const { append } = journal;
  vi.spyOn(journal, "append").mockImplementationOnce(async (commit) => {
    await append(commit);
    throw new JournalError({ message: "cut off" });
  });
  const ada = system.entity(Account, "ada");
  await expect(ada.with(once).call("deposit", 5)).rejects.toThrow("cut off");
  expect([await ada.with(once).call("deposit", 5), await ada.call("balance")]).toEqual([5, 5]);
});

test("a repeat that reaches another writer is known there, and brings it up to date", async () => {
  const { system, journal } = start();
  const other = start(journal).system.entity(Account, "ada");
  await other.call("balance");
  await system.entity(Account, "ada").with(once).call("deposit", 5);
  expect([await other.with(once).call("deposit", 5), await other.call("balance")]).toEqual([5, 5]);
});

test("a reply with no events is remembered, and a failure is not", async () => {
  const ada = start().system.entity(Account, "ada");
  const look = () => ada.with({ idempotencyKey: "look" }).call("balance");
  await expect(ada.with(once).call("withdraw", 3)).rejects.toBeInstanceOf(Overdrawn);
  await look();
  await ada.call("deposit", 5);
  expect([await look(), await ada.with(once).call("withdraw", 3)]).toEqual([0, 2]);
});

test("a key cannot be used for another request to the same actor", async () => {
  const { system } = start();
  const ada = system.entity(Account, "ada").with(once);
  await ada.call("deposit", 5);
  await expect(ada.call("deposit", 6)).rejects.toBeInstanceOf(KeyReusedError);
  await expect(ada.call("withdraw", 5)).rejects.toBeInstanceOf(KeyReusedError);
  expect(await system.entity(Account, "bob").with(once).call("deposit", 6)).toBe(6);
});

test("the order of an argument's keys does not make it another request", async () => {
  const { system, journal } = start();
  const box = system.entity(defineBox(), "1").with(once);
  await box.call("put", { a: 1, b: { c: 2, d: 3 } });
  await box.call("put", { b: { d: 3, c: 2 }, a: 1 });
  expect(await journal.readAll(0, 10)).toHaveLength(1);
});

test("a reply that cannot be remembered is refused before the write", async () => {
  const Odd = Account.onCommand("odd", ({ persist }) => persist({ cents: 1 }).reply(() => /x/));
  const ada = start().system.entity(Odd, "ada");
  await expect(ada.with(once).call("odd")).rejects.toThrow("receipt.reply: it is an instance of RegExp");
  expect(await ada.call("balance")).toBe(0);
});

test("the reply counts towards the size limit", async () => {
  const ada = start().system.entity(defineAccount({ maxCommitBytes: 50 }), "ada");
  await expect(ada.with(once).call("deposit", 1)).rejects.toThrow("the limit is 50");
  expect(await ada.call("deposit", 1)).toBe(1);
});

test.each(["", "x".repeat(256), "a\0", "\ud800", 7])("a bad key or id is refused (%#)", async (name: any) => {
  const { system } = start();
  const keyed = system.entity(Account, "ada").with({ idempotencyKey: name });
  await expect(keyed.call("deposit", 1)).rejects.toThrow("An idempotency key must be a string of 1 to 255");
  await expect(system.spawn(Account, { args: [name] }).call("deposit", 1)).rejects.toThrow("id must be a string");
});
