import { runInNewContext } from "node:vm";
import { Conflict } from "@keelson/armor-errors";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import { frameworks, json, serve } from "./servers.js";

const refined = {
  Zod: (check) => z.object({ name: z.string().refine(check, "Taken") }),
  "Zod 3": (check) => z3.object({ name: z3.string().refine(check, "Taken") }),
  "Zod Mini": (check) => mini.object({ name: mini.string().check(mini.refine(check, "Taken")) }),
  Valibot: (check) => v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(check, "Taken")) }),
};

const custom = (validate) => ({ "~standard": { version: 1, vendor: "test", validate } });

// Vitest fails the run on an unhandled rejection, so these tests also show that there is none.
describe.each(frameworks)("%s", (framework) => {
  describe.each(Object.entries(refined))("with %s", (_library, schemaWith) => {
    test("an async refinement is awaited, and runs once", async () => {
      const isFree = vi.fn(async (name) => name !== "ada");
      const { send } = await serve(framework, { body: schemaWith(isFree) });
      expect((await send(json({ name: "ada" }))).body.issues).toMatchObject([{ field: "name", message: "Taken" }]);
      expect((await send(json({ name: "bob" }))).body.body).toEqual({ name: "bob" });
      expect(isFree).toHaveBeenCalledTimes(2);
    });

    test("one that throws reaches the error handler once", async () => {
      const error = new Error("The database is down");
      const { send, log, route } = await serve(framework, { body: schemaWith(() => Promise.reject(error)) });
      expect((await send(json({ name: "ada" }))).status).toBe(500);
      expect(log.mock.calls.map(([thrown]) => thrown)).toEqual([error]);
      expect(route).not.toHaveBeenCalled();
    });
  });

  test("a refinement can answer with an HTTP error", async () => {
    const { send } = await serve(framework, { body: refined.Zod(() => Promise.reject(new Conflict("Held"))) });
    expect(await send(json({ name: "ada" }))).toMatchObject({ status: 409, body: { message: "Held" } });
  });

  test("parts after an async one are still checked", async () => {
    const { send } = await serve(framework, { query: refined.Zod(async () => false), body: z.array(z.string()) });
    const { body } = await send(json({}), "/1?name=ada");
    expect(body.issues.map((issue) => issue.target)).toEqual(["query", "body"]);
  });

  test.each([undefined, "route"])("a schema that throws or rejects with %o lets nothing through", async (thrown) => {
    const fail = () => {
      throw thrown;
    };
    for (const validate of [fail, async () => fail()]) {
      const { get, route, log } = await serve(framework, { query: custom(validate) });
      expect((await get("/1")).status).toBe(500);
      expect(log.mock.calls[0][0]).toHaveProperty("cause", thrown);
      expect(route).not.toHaveBeenCalled();
    }
  });

  test("another realm's promise is awaited too", async () => {
    const validate = () => runInNewContext(`Promise.resolve({ issues: [{ message: "No", path: [{ key: "a" }] }] })`);
    const { get } = await serve(framework, { query: custom(validate) });
    expect((await get("/1")).body.issues).toEqual([{ field: "a", message: "No", code: "invalid" }]);
  });
});

describe("Zod", () => {
  test.each([
    ["a transform", (run) => z.string().transform(run)],
    ["a preprocessor", (run) => z.preprocess(run, z.string())],
    ["a codec", (run) => z.codec(z.string(), z.string(), { decode: run, encode: String })],
    ["a custom schema", (run) => z.custom(run)],
    ["superRefine", (run) => z.string().superRefine(run)],
    ["a lazy schema", (run) => z.lazy(() => z.string().refine(run))],
    ["a union", (run) => z.union([z.number(), z.string().refine(run).optional()])],
  ])("async work inside %s runs once", async (_name, schemaWith) => {
    const run = vi.fn(async (value) => value);
    const { send } = await serve("Express 5", { body: z.array(z.object({ a: schemaWith(run) })) });
    expect((await send(json([{ a: "x" }]))).body.body).toEqual([{ a: "x" }]);
    expect(run).toHaveBeenCalledOnce();
  });

  test("a recursive schema works, and a default is made only when it is needed", async () => {
    const makeId = vi.fn(() => 1);
    const Tree = z.object({
      id: z.number().default(makeId),
      get children() {
        return z.array(Tree);
      },
    });
    const { send } = await serve("Express 5", { body: Tree });
    const tree = { id: 2, children: [{ id: 3, children: [] }] };
    expect((await send(json(tree))).body.body).toEqual(tree);
    expect(makeId).not.toHaveBeenCalled();
  });
});
