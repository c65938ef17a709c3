import { once } from "node:events";
import { connect } from "node:http2";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import * as forExpress from "@keelson/armor-guard";
import * as forFastify from "@keelson/armor-guard/fastify";
import * as forHono from "@keelson/armor-guard/hono";
import express5 from "express";
import express4 from "express4";
import Fastify from "fastify";
import { Hono } from "hono";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { json, listen, request, typed } from "./servers.js";

const Note = z.object({ text: z.string() });

describe.each([
  [4, express4],
  [5, express5],
])("Express %i", (_version, express: any) => {
  const { guard, guardAll } = forExpress;
  const echo = (req, res) => res.json(req.body);

  test("a guard answers by itself in an app with no error handler", async () => {
    const url = await listen(express().post("/", express.json(), guard(Note), echo));
    expect((await request(url, json({}))).body.code).toBe("VALIDATION_FAILED");
    expect((await request(url, typed("text/xml", "<a/>"))).body.code).toBe("UNSUPPORTED_MEDIA_TYPE");
  });

  test("any type that the app has a parser for is supported", async () => {
    const url = await listen(express().post("/", express.urlencoded({ extended: false }), guard(Note), echo));
    expect((await request(url, typed("application/x-www-form-urlencoded", "text=a"))).body).toEqual({ text: "a" });
  });

  test("a later guard sees the output of an earlier one", async () => {
    const first = guard(Note.default({ text: "none" }));
    const url = await listen(express().post("/", express.json(), first, guard(Note), echo));
    expect((await request(url, { method: "POST" })).body).toEqual({ text: "none" });
  });

  test("a guarded query lasts into a mounted app, and guarded headers are in res.locals", async () => {
    const inner = express().get("/", (req, res) => res.json([req.query.n, res.locals.headers.N, req.get("n")]));
    const schemas = { query: z.object({ n: z.coerce.number() }), headers: z.object({ N: z.coerce.number() }) };
    const url = await listen(express().use(guardAll(schemas), inner));
    expect((await request(`${url}/?n=1`, { headers: { n: "2" } })).body).toEqual([1, 2, "2"]);
  });

  test("a refusal that comes after another answer writes nothing", async () => {
    const onError = vi.fn((_error, _req, _res, _next) => {});
    const answerEarly = (_req, res, next) => {
      next();
      res.status(503).json("Too slow");
    };
    const never = z.unknown().refine(async () => false);
    const url = await listen(express().use(answerEarly, guard(never, "query"), onError));
    expect(await request(url)).toEqual({ status: 503, body: "Too slow" });
    expect(onError).not.toHaveBeenCalled();
  });
});

describe("Fastify", () => {
  const { guard } = forFastify;
  const echo = async ({ body }) => ({ body });

  test("plain text reaches a schema that wants text", async () => {
    const url = await listen(Fastify().post("/", guard(z.string().min(3)), echo));
    expect((await request(url, typed("text/plain", "abc"))).body).toEqual({ body: "abc" });
    expect((await request(url, typed("text/plain", "a"))).body.code).toBe("VALIDATION_FAILED");
  });

  test("a route's response schema does not strip the issues", async () => {
    const schema = { response: { 400: { type: "object", properties: { message: { type: "string" } } } } };
    const url = await listen(Fastify().post("/", { ...guard(Note), schema }, echo));
    expect((await request(url, json({}))).body.issues).toHaveLength(1);
  });

  test("a stream given to inject is a body", async () => {
    const app = Fastify().post("/", guard(Note), echo);
    const payload = Readable.from(['{"text":"a"}']);
    const response = await app.inject({ ...typed("application/json"), url: "/", payload } as never);
    expect(response.json()).toEqual({ body: { text: "a" } });
  });

  test("over HTTP/2 a body needs no stated length, and an absent one is absent", async () => {
    const session = connect(await listen(Fastify({ http2: true }).post("/", guard(Note.optional()), echo)));
    const head = { ":method": "POST", "content-type": "application/json" };
    expect(await text(session.request(head).end('{"text":"a"}'))).toBe('{"body":{"text":"a"}}');
    expect(await text(session.request(head, { endStream: true }))).toBe("{}");
    session.close();
    await once(session, "close");
  });
});

describe("Hono", () => {
  const { guard, guardAll, createGuard } = forHono;
  const Upload = z.object({ tag: z.array(z.string()), file: z.file().optional() });
  const forms = () =>
    new Hono().post("/", createGuard({ bodyLimit: 1000 })(Upload.optional(), "form"), async (c) => {
      const form = c.req.valid("form");
      return c.json({ tag: form?.tag, file: await form?.file?.text() });
    });

  test("forms are read in both encodings, with lists of any length", async () => {
    const url = await listen(forms());
    const multipart = new FormData();
    multipart.append("tag", "a");
    multipart.append("file", new File(["content"], "a.txt"));
    expect((await request(url, { method: "POST", body: multipart })).body).toEqual({ tag: ["a"], file: "content" });
    const encoded = new URLSearchParams("tag=a&tag=b&tag=c");
    expect((await request(url, { method: "POST", body: encoded })).body).toEqual({ tag: ["a", "b", "c"] });
  });

  test.each([
    ["an absent form", 200, { method: "POST" }],
    ["a broken form", 400, typed("multipart/form-data; boundary=x", "nonsense")],
    ["an oversized form", 413, typed("application/x-www-form-urlencoded", "a".repeat(1001))],
    ["JSON in place of a form", 415, json({ tag: [] })],
  ])("%s gets %i with no error handler", async (_name, status, init) => {
    expect((await request(await listen(forms()), init)).status).toBe(status);
  });

  test("the body can be read before the guard and after it", async () => {
    const app = new Hono()
      .use((c, next) => c.req.text().then(next))
      .post("/", guard(Note), async (c) => c.json([c.req.valid("json"), await c.req.json()]));
    const init = typed("application/vnd.api+json", new Blob(['{"text":"a","more":1}']).stream());
    expect((await request(await listen(app), init)).body).toEqual([{ text: "a" }, { text: "a", more: 1 }]);
  });

  test("a chunked body that the guard has read is still there for the handler", async () => {
    const app = new Hono().post("/", guard(Note), guard(Note), async (c) => c.json(await c.req.json()));
    const init = typed("application/json", new Blob(['{"text":"a"}']).stream());
    expect((await request(await listen(app), init)).body).toEqual({ text: "a" });
  });

  test("a body may have 1 MiB by default", async () => {
    const app = new Hono().post("/", guard(z.object({})), (c) => c.json({}));
    const statusFor = async (bytes) => (await app.request("/", typed("application/json", "{}".padEnd(bytes)))).status;
    expect([await statusFor(2 ** 20), await statusFor(2 ** 20 + 1)]).toEqual([200, 413]);
  });

  test("mistakes with its own options are refused at once", () => {
    expect(() => guardAll({ body: Note, form: Note })).toThrow(/not both/);
    expect(() => createGuard({ bodyLimit: "1mb" as never })).toThrow(/`bodyLimit` must be a whole number/);
  });
});
