import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { frameworks, json, serve, typed } from "./servers.js";

const libraries = {
  Zod: {
    show: z.object({ title: z.string(), cast: z.array(z.object({ age: z.number() })), seats: z.number().default(1) }),
    search: z.object({ tag: z.array(z.string()).optional(), q: z.string().optional() }),
    key: z.object({ "X-Api-Key": z.string(), "x-limit": z.string().transform(Number).optional() }),
    plainKey: z.object({ "X-Api-Key": z.string() }),
    code: "invalid_type",
  },
  Valibot: {
    show: v.object({
      title: v.string(),
      cast: v.array(v.object({ age: v.number() })),
      seats: v.optional(v.number(), 1),
    }),
    search: v.object({ tag: v.optional(v.array(v.string())), q: v.optional(v.string()) }),
    key: v.object({ "X-Api-Key": v.string(), "x-limit": v.optional(v.pipe(v.string(), v.transform(Number))) }),
    plainKey: v.object({ "X-Api-Key": v.string() }),
    code: "number",
  },
  ArkType: {
    show: type({ title: "string", cast: type({ age: "number" }).array(), seats: "number = 1" }),
    search: type({ "tag?": "string[]", "q?": "string" }),
    key: type({ "X-Api-Key": "string", "x-limit?": "string.numeric.parse" }),
    plainKey: type({ "X-Api-Key": "string" }),
    code: "domain",
  },
};

describe.each(frameworks)("%s", (framework) => {
  describe.each(Object.entries(libraries))("with %s", (_library, { show, search, key, plainKey, code }) => {
    test("the handler gets the schema's output", async () => {
      const { send } = await serve(framework, { body: show });
      expect((await send(json({ title: "Lear", cast: [] }))).body.body).toEqual({ title: "Lear", cast: [], seats: 1 });
    });

    test("a bad body gets the standard response, and never reaches the handler", async () => {
      const { send, route } = await serve(framework, { body: show });
      expect(await send(json({ title: "Lear", cast: [{ age: "old" }] }))).toEqual({
        status: 400,
        body: {
          status: 400,
          code: "VALIDATION_FAILED",
          message: "Request validation failed",
          issues: [{ field: "cast.0.age", message: expect.stringContaining("number"), code }],
        },
      });
      expect(route).not.toHaveBeenCalled();
    });

    test("JSON sent as plain text gets 415", async () => {
      const { send } = await serve(framework, { body: show });
      expect((await send(typed("text/plain", '{"title":"Lear","cast":[]}'))).status).toBe(415);
    });

    test("a list in a query works with one value as with two, and a single value stays single", async () => {
      const { get } = await serve(framework, { query: search });
      expect((await get("/1?tag=a&q=x")).body.query).toEqual({ tag: ["a"], q: "x" });
      expect((await get("/1?tag=a&tag=b")).body.query).toEqual({ tag: ["a", "b"] });
      expect((await get("/1")).body.query).toEqual({});
      expect((await get("/1?tag=a&q=x&q=y")).body.issues).toMatchObject([{ field: "q" }]);
    });

    test("a header is found however the schema spells it, and unlisted headers stay", async () => {
      const { get } = await serve(framework, { headers: key });
      const { body } = await get("/1", { "x-api-key": "k", "X-Limit": "5", "x-other": "kept" });
      expect(body.headers).toMatchObject({ "X-Api-Key": "k", "x-api-key": "k", "x-limit": 5, "x-other": "kept" });
      expect((await get("/1")).body.issues).toMatchObject([{ field: "X-Api-Key" }]);
    });

    test("a header has the schema's spelling when nothing is transformed, too", async () => {
      const { get } = await serve(framework, { headers: plainKey });
      expect((await get("/1", { "x-api-key": "k" })).body.headers["X-Api-Key"]).toBe("k");
    });
  });

  test("numbers in a query and in parameters arrive as numbers", async () => {
    const number = z.coerce.number();
    const { get } = await serve(framework, { params: z.object({ id: number }), query: z.object({ page: number }) });
    expect((await get("/7?page=2&extra=1")).body).toMatchObject({ params: { id: 7 }, query: { page: 2 } });
    expect((await get("/0?page=0&extra=1")).body.query).toEqual({ page: 0 });
  });

  test.each([0, "", false, null])("the falsy output %o survives", async (output) => {
    const schema = z.unknown().transform(() => output);
    const { send } = await serve(framework, { params: schema, query: schema, body: schema });
    expect((await send(json({ a: 1 }), "/1?a=1")).body).toMatchObject({ params: output, query: output, body: output });
  });

  test("a list of one is judged by its item", async () => {
    const { get } = await serve(framework, { query: z.object({ id: z.array(z.coerce.number()) }) });
    expect((await get("/1?id=3")).body.query).toEqual({ id: [3] });
    expect((await get("/1?id=x")).body.issues).toMatchObject([{ field: "id.0" }]);
    expect((await get("/1")).body.issues).toMatchObject([{ field: "id" }]);
  });

  test("any list of text comes back from a query as it was sent", async () => {
    const { get } = await serve(framework, { query: libraries.Zod.search });
    const lists = fc.array(fc.string({ unit: "grapheme" }), { minLength: 1, maxLength: 3 });
    const roundTrip = fc.asyncProperty(lists, async (tag) => {
      const query = tag.map((item) => `tag=${encodeURIComponent(item)}`).join("&");
      expect((await get(`/1?${query}`)).body.query).toEqual({ tag });
    });
    await fc.assert(roundTrip, { seed: 5, numRuns: 40 });
  });

  test("issues from several parts come in one response, each with its target", async () => {
    const id = z.object({ id: z.uuid() });
    const { send } = await serve(framework, { body: id, headers: id, query: id, params: id });
    const { body } = await send(json({ id: 1 }));
    expect(body.issues.map(({ target, field }) => `${target}.${field}`)).toEqual([
      "params.id",
      "query.id",
      "headers.id",
      "body.id",
    ]);
  });

  test("a headers schema that gives no object is the server's fault", async () => {
    const { get, log } = await serve(framework, { headers: z.unknown().transform(() => "text") });
    expect((await get("/1")).status).toBe(500);
    expect(log.mock.calls[0][0].message).toMatch(/"headers" must give an object/);
  });
});
