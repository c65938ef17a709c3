import { Context, Effect } from "@keelson/effect-core";
import { createProjection, JournalError, ReplayError } from "@keelson/effect-persistence";
import { expect, test, vi } from "vitest";
import { Account, defineAccount, defineBox, gate, start } from "./support.js";

function collector(from = Account, before = (_cents: number) => {}) {
  const seen: number[] = [];
  const handle = (_ctx, { event }) => {
    before(event.cents);
    seen.push(event.cents);
  };
  return { seen, ...createProjection({ name: "cents", from: [from], handle }) };
}

test("a projection gets the events of its sources in order, with where they come from", async () => {
  const { system, ctx } = start();
  const Box = defineBox();
  await system.entity(Account, "a/b").call("deposit", 1, 2);
  await system.entity(defineBox({ kind: "other" }), "1").call("put", "skipped");
  await system.entity(Box, "1").call("put", 3n);
  const seen: unknown[] = [];
  const handle = (_ctx, projected) => Effect.sync(() => seen.push(projected));
  expect(await createProjection({ name: "all", from: [Account, Box], handle }).catchUp(ctx)).toBe(3);
  expect(seen).toEqual([
    { kind: "account", id: "a/b", event: { cents: 1 }, position: 1, index: 0, timestamp: 1000 },
    { kind: "account", id: "a/b", event: { cents: 2 }, position: 1, index: 1, timestamp: 1000 },
    { kind: "box", id: "1", event: 3n, position: 3, index: 0, timestamp: 1000 },
  ]);
});

test("it goes on from its saved offset, over many pages", async () => {
  const { system, ctx } = start();
  const amounts = Array.from({ length: 600 }, (_, index) => index);
  await system.entity(Account, "first").call("deposit", -1);
  await collector().catchUp(ctx);
  await Promise.all(amounts.map((cents) => system.entity(Account, `${cents}`).call("deposit", cents)));
  const again = collector();
  expect([await again.catchUp(ctx), await again.catchUp(ctx)]).toEqual([600, 0]);
  expect(again.seen.toSorted((a, b) => a - b)).toEqual(amounts);
});

test("after its handler fails, it starts again with that event's command", async () => {
  const { system, ctx } = start();
  for (const amounts of [[1], [2, 3], [4]]) await system.entity(Account, "ada").call("deposit", ...amounts);
  const failing = collector(Account, (cents) => expect(cents, "handler").not.toBe(3));
  await expect(failing.run(ctx)).rejects.toThrow("handler");
  const again = collector();
  await again.catchUp(ctx);
  expect(again.seen).toEqual([2, 3, 4]);
});

test("it upcasts old events, and stops at one that it cannot read", async () => {
  const { system, ctx } = start();
  const Second = defineAccount({ version: 2, upcasters: { 1: ({ cents }) => ({ cents: cents * 100 }) } });
  await system.entity(Second, "bob").call("deposit", 5);
  await system.entity(Account, "ada").call("deposit", 1);
  await expect(collector(Account).run(ctx)).rejects.toBeInstanceOf(ReplayError);
  const upgraded = collector(Second);
  await upgraded.catchUp(ctx);
  expect(upgraded.seen).toEqual([5, 100]);
});

test("run follows the journal through an outage, until it is cancelled", async () => {
  const { system, ctx, journal, clock, logs } = start();
  vi.spyOn(journal, "readAll").mockRejectedValueOnce(new JournalError({ message: "away" }));
  const arrivals = [gate(), gate()];
  const projection = collector(Account, (cents) => arrivals[cents]!.open());
  const running = Context.cancellable(ctx);
  const ended = projection.run(running.ctx).catch((reason) => reason);
  for (const [cents, wait] of [1000, 100].entries()) {
    await system.entity(Account, "ada").call("deposit", cents);
    await clock.adjust(wait);
    await arrivals[cents]!.opened;
  }
  const reason = new Error("enough");
  running.cancel(reason);
  expect(await ended).toBe(reason);
  expect([projection.seen, logs]).toEqual([[0, 1], [expect.stringContaining("waiting for its journal")]]);
});
