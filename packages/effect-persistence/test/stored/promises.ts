import { type Journal, KeyReusedError } from "@keelson/effect-persistence";
import { expect, test } from "vitest";
import { projection, Shelf, shelfWith, VALUES, withSystem } from "./history.js";

const ITEMS = ["old", ...VALUES, "after the snapshot"];

/** What every release must be able to do with a copy of a journal that `writeHistory` once wrote. */
export function opensWhole(openCopy: () => Promise<Journal>) {
  const promise = (name: string, body: (system: any, ctx: any, journal: Journal) => Promise<void>) =>
    test(name, async () => {
      await using journal = await openCopy();
      await withSystem(journal, (system: any, ctx: any) => body(system, ctx, journal));
    });

  promise("events of every type and version replay as they were written", async (system) => {
    const replaying = shelfWith(false);
    expect(await system.entity(replaying, "ada").call("items")).toStrictEqual(ITEMS);
    expect(await system.entity(replaying, "bo/ü").call("items")).toStrictEqual(["elsewhere"]);
  });

  promise("the snapshot stands in for the commits before it", async (system, _ctx, journal) => {
    expect(await journal.trim("shelf/ada")).toBe(1);
    expect(await system.entity(Shelf, "ada").call("items")).toStrictEqual(ITEMS);
  });

  promise("idempotency keys still give their first replies", async (system) => {
    const keyed = (idempotencyKey: string) => system.entity(Shelf, "ada").with({ idempotencyKey });
    expect(await keyed("every type").call("put", ...VALUES)).toEqual({ size: 12n });
    expect(await keyed("no events").call("count", { a: 2, b: 1 })).toBe(12);
    await expect(keyed("every type").call("put", "other")).rejects.toBeInstanceOf(KeyReusedError);
    expect(await system.entity(Shelf, "ada").call("items")).toHaveLength(ITEMS.length);
  });

  promise("a projection goes on from its offset, into commits that are new", async (system, ctx) => {
    await system.entity(Shelf, "ada").call("put", "new");
    const seen: unknown[] = [];
    await projection("reader", (_: unknown, { id, event }: any) => seen.push([id, event.item])).catchUp(ctx);
    expect(seen).toEqual([
      ["ada", "after the snapshot"],
      ["bo/ü", "elsewhere"],
      ["ada", "new"],
    ]);
  });
}
