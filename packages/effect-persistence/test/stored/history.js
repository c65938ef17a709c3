// The history that the stored fixtures hold. Fixtures never change, so what is here may only be added to.
import { createSystem } from "@keelson/effect-actor";
import { Context } from "@keelson/effect-core";
import { createPersistentActor, createProjection, Journal } from "@keelson/effect-persistence";

/** One value for each way of encoding. */
export const VALUES = [
  [null, true, -1.5, "quotes ' \" \\, a NUL \0, a lone \ud800 and ⛵\n", { nested: [{}] }],
  new Date("2026-01-02T03:04:05.678Z"),
  new Date(Number.NaN),
  -(2n ** 80n),
  [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -0],
  new Map([[{ key: 1n }, new Set(["member", new Date(0)])]]),
  new Uint8Array([0, 127, 255]),
  Buffer.from("bytes"),
  { absent: undefined },
  { $: "Date", v: "not a date" },
  JSON.parse('{ "__proto__": { "own": true } }'),
];

const shelf = (options) =>
  createPersistentActor({ kind: "shelf", initial: () => [], apply: (items, { item }) => [...items, item], ...options })
    .onCommand("items", ({ state }) => state)
    .onCommand("count", ({ state }, _label) => state.length);

/** Version 1 called an event's item its `thing`. */
const OldShelf = shelf({ apply: (items, { thing }) => [...items, thing], snapshots: false }).onCommand(
  "put",
  ({ persist }, thing) => persist({ thing }),
);

export const shelfWith = (snapshots) =>
  shelf({ version: 2, upcasters: { 1: ({ thing }) => ({ item: thing }) }, snapshots }).onCommand(
    "put",
    ({ persist }, ...items) =>
      persist(...items.map((item) => ({ item }))).reply((next) => ({ size: BigInt(next.length) })),
  );

export const Shelf = shelfWith({ every: VALUES.length });

export const projection = (name, handle) => createProjection({ name, from: [Shelf], handle });

export async function withSystem(journal, body) {
  const ctx = Context.make(Journal, journal);
  const system = createSystem({ context: ctx });
  return body(system, ctx).finally(() => system.shutdown());
}

export async function writeHistory(journal) {
  await withSystem(journal, (system) => system.entity(OldShelf, "ada").call("put", "old"));
  await withSystem(journal, async (system, ctx) => {
    const ada = system.entity(Shelf, "ada");
    await ada.with({ idempotencyKey: "every type" }).call("put", ...VALUES);
    await projection("reader", () => {}).catchUp(ctx);
    await ada.with({ idempotencyKey: "no events" }).call("count", { b: 1, a: 2 });
    await ada.call("put", "after the snapshot");
    await system.entity(Shelf, "bo/ü").call("put", "elsewhere");
  });
}
