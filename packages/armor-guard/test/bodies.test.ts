import { describe, expect, test } from "vitest";
import { z } from "zod";
import { BODY_LIMIT, frameworks, json, serve, typed } from "./servers.js";

const Note = z.object({ text: z.string().optional() });
const chunked = (text: string) => typed("application/json", new Blob([text]).stream());

describe.each(frameworks)("%s", (framework) => {
  test.each([
    ["a GET", { method: "GET" }],
    ["a POST with no type", { method: "POST" }],
    ["a POST that claims JSON", typed("application/json")],
    ["a POST that claims XML", typed("application/xml")],
    ["a DELETE that claims JSON", { ...typed("application/json"), method: "DELETE" }],
  ])("the absent body of %s is undefined to the schema", async (_name, init) => {
    const required = await serve(framework, { body: Note });
    expect((await required.send(init)).body.issues).toEqual([
      { field: "", code: "invalid_type", message: expect.stringContaining("received undefined") },
    ]);
    const optional = await serve(framework, { body: Note.default({ text: "none" }) });
    expect((await optional.send(init)).body.body).toEqual({ text: "none" });
  });

  test("an empty object is not an absent body", async () => {
    const { send } = await serve(framework, { body: Note.default({ text: "none" }) });
    expect((await send(json({}))).body.body).toEqual({});
  });

  test("a body may come in chunks, and its type may name a charset", async () => {
    const { send } = await serve(framework, { body: Note });
    expect((await send(chunked('{"text":"é"}'))).body.body).toEqual({ text: "é" });
    expect((await send(typed("Application/JSON; charset=utf-8", '{"text":"é"}'))).body.body).toEqual({ text: "é" });
  });

  test.each([
    ["XML", typed("application/xml", "<text/>")],
    ["a form", typed("application/x-www-form-urlencoded", "text=a")],
    ["bytes with no type", { method: "POST", body: Buffer.from("{}") }],
  ])("%s gets 415, even where the body is optional", async (_name, init) => {
    const { send } = await serve(framework, { body: Note.optional() });
    expect(await send(init)).toEqual({
      status: 415,
      body: { status: 415, code: "UNSUPPORTED_MEDIA_TYPE", message: "Unsupported Media Type" },
    });
  });

  test("malformed JSON gets 400, and is not echoed", async () => {
    const { send } = await serve(framework, { body: Note });
    expect(await send(typed("application/json", '{"text": secret}'))).toEqual({
      status: 400,
      body: { status: 400, code: "BAD_REQUEST", message: "The request body is not valid JSON" },
    });
  });

  test.each([
    ["a stated length", (text) => typed("application/json", text)],
    ["chunks", chunked],
  ])("a body with %s may reach the limit, and one byte more gets 413", async (_name, init) => {
    const { send } = await serve(framework, { body: Note });
    expect((await send(init("{}".padEnd(BODY_LIMIT)))).status).toBe(200);
    expect(await send(init("{}".padEnd(BODY_LIMIT + 1)))).toEqual({
      status: 413,
      body: { status: 413, code: "PAYLOAD_TOO_LARGE", message: "Payload Too Large" },
    });
  });
});
