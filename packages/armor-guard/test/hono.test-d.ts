import { guard, guardAll } from "@keelson/armor-guard/hono";
import { Hono } from "hono";
import { hc } from "hono/client";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

const Title = z.object({ title: z.string() });
const Count = z.object({ n: z.coerce.number() });

test("c.req.valid has the guarded parts and no others", () => {
  new Hono<{ Variables: { user: string } }>().post("/:id", guard(Title), guard(Count, "query"), (c) => {
    expectTypeOf(c.req.valid("json")).toEqualTypeOf<{ title: string }>();
    expectTypeOf(c.req.valid("query")).toEqualTypeOf<{ n: number }>();
    expectTypeOf(c.req.param("id")).toEqualTypeOf<string>();
    expectTypeOf(c.get("user")).toEqualTypeOf<string>();
    // @ts-expect-error the headers have no guard
    c.req.valid("header");
    return c.text("");
  });
  new Hono().post("/:n", guardAll({ params: Count, headers: Count, form: Count }), (c) => {
    expectTypeOf([c.req.valid("param"), c.req.valid("header"), c.req.valid("form")]).toEqualTypeOf<{ n: number }[]>();
    return c.text("");
  });
});

test("Hono's client knows what to send", () => {
  const app = new Hono().post("/shows", guardAll({ query: Count, body: Title }), (c) => c.json({ ok: true }));
  const { shows } = hc<typeof app>("");
  shows.$post({ query: { n: "1" }, json: { title: "Lear" } });
  // @ts-expect-error a title is text
  shows.$post({ query: { n: "1" }, json: { title: 1 } });
});

test("guardAll keeps its types as a callback, and takes no number for its options", () => {
  const parts = { body: z.object({ title: z.string() }) };
  const direct = guardAll(parts);
  expectTypeOf([parts].map(guardAll)).toEqualTypeOf<(typeof direct)[]>();
  // @ts-expect-error A status goes in an object.
  guardAll(parts, 422);
});
