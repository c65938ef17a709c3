import type { Journal } from "@keelson/effect-persistence";
import { openSqliteJournal } from "@keelson/effect-persistence-sqlite";
import { expectTypeOf, test } from "vitest";

test("it takes a path, and gives the one Journal", () => {
  expectTypeOf(openSqliteJournal("a.db", { busyTimeout: 1 })).toEqualTypeOf<Promise<Journal>>();
  // @ts-expect-error: no path
  openSqliteJournal();
});
