import type { Journal } from "@keelson/effect-persistence";
import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import pg from "pg";
import { expectTypeOf, test } from "vitest";

test("it takes a URL or a pool, and gives the one Journal", () => {
  expectTypeOf(openPostgresJournal("postgres://localhost/app")).toEqualTypeOf<Promise<Journal>>();
  expectTypeOf(openPostgresJournal(new pg.Pool(), { schema: "app" })).toEqualTypeOf<Promise<Journal>>();
  // @ts-expect-error: a client is no pool
  openPostgresJournal(new pg.Client());
});
