import { createSystem } from "@keelson/effect-actor";
import { Context, Effect, Option } from "@keelson/effect-core";
import {
  type Command,
  createMemoryJournal,
  createPersistentActor,
  JournalError,
  WriteConflictError,
} from "@keelson/effect-persistence";
import { expect, test, vi } from "vitest";
import { Account, defineAccount, gate, Overdrawn, start } from "./support.js";

type Move = Command<{ balance: number }, { cents: number }, Rate>;
class Rate extends Context.Tag("Rate")<Rate, number>() {}

test("a command's events are one commit, and its reply comes from the state they lead to", async () => {
  const { system, journal } = start();
  expect(await system.entity(Account, "ada").call("deposit", 5, 7)).toBe(12);
  expect(await journal.readAll(0, 10)).toEqual([
    {
      position: 1,
      stream: "account/ada",
      sequence: 1,
      timestamp: 1000,
      version: 1,
      events: '[{"cents":5},{"cents":7}]',
      key: null,
      receipt: null,
    },
  ]);
});

test("a spawned actor and an entity of the same id have the same history", async () => {
  const { system } = start();
  await system.spawn(Account, { args: ["ada"] }).call("deposit", 5);
  expect(await system.entity(Account, "ada").call("balance")).toBe(5);
  expect(await system.entity(Account, "bob").call("balance")).toBe(0);
});

test("a typed failure and a plain reply write nothing", async () => {
  const { system, journal } = start();
  const ada = system.entity(Account, "ada");
  expect(await Effect.runPromise(Effect.catchTag(ada.ask("withdraw", 3), "Overdrawn", Effect.succeed))).toEqual(
    new Overdrawn({ short: 3 }),
  );
  expect([await ada.call("balance"), await ada.call("deposit")]).toEqual([0, 0]);
  expect(await journal.readAll(0, 10)).toEqual([]);
});

test("a handler can be async or an effect, and can use the system's services", async () => {
  const Saver = Account.onCommand("async", async ({ ctx, persist }: Move) =>
    persist({ cents: Context.get(ctx, Rate) }),
  ).onCommand("effect", ({ id, persist }) =>
    Effect.map(Rate, (cents) => persist({ cents }).reply(({ balance }) => `${id} has ${balance}`)),
  );
  await using system = createSystem({ context: Context.add(start().ctx, Rate, 4) });
  const ada = system.entity(Saver, "ada");
  expect([await ada.call("async"), await ada.call("effect")]).toEqual([undefined, "ada has 8"]);
});

test("a reply that happens to be an effect is not run", async () => {
  const Odd = Account.onCommand("odd", ({ persist }) => persist({ cents: 1 }).reply(() => Option.none()));
  expect(await start().system.entity(Odd, "ada").call("odd")).toEqual(Option.none());
});

test("nobody gets a reply or sees the state before the write is durable", async () => {
  const [journal, reached, disk] = [createMemoryJournal(), gate(), gate()];
  const { system, clock } = start({
    ...journal,
    async append(commit) {
      reached.open();
      await disk.opened;
      await journal.append(commit);
    },
  });
  const ada = system.entity(Account, "ada");
  const seen: number[] = [];
  const calls = [ada.call("deposit", 5), ada.call("balance")].map((call) => call.then((reply) => seen.push(reply)));
  await reached.opened;
  await clock.adjust(1);
  expect(seen).toEqual([]);
  disk.open();
  await Promise.all(calls);
  expect(seen).toEqual([5, 5]);
});

test.each([
  ["failed", false, 1],
  ["doubtful", true, 6],
])("after a %s write the actor goes on from what the journal holds", async (_, stored, balance) => {
  const { system, journal } = start();
  const ada = system.entity(Account, "ada");
  const { append } = journal;
  vi.spyOn(journal, "append").mockImplementationOnce(async (commit) => {
    if (stored) await append(commit);
    throw new JournalError({ message: "cut off" });
  });
  const [first, second] = [ada.call("deposit", 5), ada.call("deposit", 1)];
  await expect(first).rejects.toThrow("cut off");
  expect(await second).toBe(balance);
});

test("an outage of any length does not use up the actor's restarts", async () => {
  const { system, journal, logs } = start();
  const ada = system.spawn(Account, { args: ["ada"] });
  const read = vi.spyOn(journal, "read").mockRejectedValue(new JournalError({ message: "away" }));
  for (let call = 0; call < 10; call++) await expect(ada.call("deposit", 1)).rejects.toThrow("away");
  read.mockRestore();
  expect([await ada.call("deposit", 1), logs]).toEqual([1, []]);
});

test("of two writers one wins; the other acknowledges nothing, and then catches up", async () => {
  const { system, journal } = start();
  const [one, two] = [system.entity(Account, "ada"), start(journal).system.entity(Account, "ada")];
  await Promise.all([one.call("deposit", 5), two.call("balance")]);
  await expect(two.call("deposit", 1)).rejects.toBeInstanceOf(WriteConflictError);
  expect(await two.call("deposit", 2)).toBe(7);
});

test("an event that apply throws on is not stored, and the actor restarts from the journal", async () => {
  const apply = (state, { cents }) => {
    state.balance += cents;
    if (cents === 13) throw new Error("unlucky");
    return state;
  };
  const ada = start().system.entity(defineAccount({ apply }), "ada");
  await ada.call("deposit", 1);
  await expect(ada.call("deposit", 2, 13)).rejects.toThrow("unlucky");
  expect(await ada.call("balance")).toBe(1);
});

test("a handler that was given up on writes nothing", async () => {
  const [entered, slow] = [gate(), gate()];
  const Slow = defineAccount({ messageTimeout: 100 }).onCommand("slow", async ({ persist }) => {
    entered.open();
    await slow.opened;
    return persist({ cents: 9 });
  });
  const { system, clock, journal } = start();
  const append = vi.spyOn(journal, "append");
  const call = expect(system.entity(Slow, "ada").call("slow")).rejects.toMatchObject({ _tag: "TimeoutError" });
  await entered.opened;
  await clock.adjust(100);
  await call;
  slow.open();
  await system.entity(Slow, "bob").call("deposit", 1);
  expect(append.mock.calls.map(([commit]) => commit.stream)).toEqual(["account/bob"]);
});

test("an entity that stopped when idle comes back with its state", async () => {
  const { system, clock, journal } = start();
  const recoveries = vi.spyOn(journal, "loadSnapshot");
  const ada = system.entity(Account, "ada", { idleTimeout: 50 });
  await ada.call("deposit", 5);
  await clock.adjust(200);
  expect(await Promise.all([ada.call("deposit", 1), ada.call("deposit", 1)])).toEqual([6, 7]);
  expect(recoveries).toHaveBeenCalledTimes(2);
});

test("a bad definition is refused at once", () => {
  const define = (options) => () => createPersistentActor({ kind: "a", initial: () => 0, apply: () => 0, ...options });
  expect(define({ kind: "a/b" })).toThrow("slash");
  expect(define({ kind: undefined })).toThrow("kind must be a string");
  expect(define({ apply: undefined })).toThrow("`apply`");
  expect(define({ version: 3, upcasters: { 1: String } })).toThrow("`upcasters[2]`");
  expect(define({ upcasters: { 1: String } })).toThrow("Raise `version`");
  expect(define({ snapshots: { every: 0 } })).toThrow("snapshots.every");
  expect(() => Account.onCommand("balance", () => 0)).toThrow("already has");
});

test.each([
  ["awaited, and not returned", async (persist: any) => (await persist({ cents: 1 })) && "ok"],
  ["called twice", (persist: any) => persist({ cents: 1 }) && persist({ cents: 2 })],
  ["dropped by an effect", (persist: any) => Effect.asVoid(Effect.sync(() => persist({ cents: 1 })))],
])("a persist that is %s fails the command, and stores nothing", async (_, misuse) => {
  const { system, journal } = start();
  const Careless = defineAccount().onCommand("add", ({ persist }): unknown => misuse(persist));
  await expect(system.entity(Careless, "ada").call("add")).rejects.toThrow('"add" did not return what `persist` gave');
  expect(await journal.readAll(0, 10)).toEqual([]);
});
