import * as forExpress from "@keelson/armor-guard";
import * as forFastify from "@keelson/armor-guard/fastify";
import * as forHono from "@keelson/armor-guard/hono";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { frameworks, json, serve, typed } from "./servers.js";

const Names = z.array(z.string("Not text"));
const issueAt = (index: number) => ({ field: String(index), message: "Not text", code: "invalid_type" });

describe.each(frameworks)("%s", (framework) => {
  test("a custom status appears in the body too", async () => {
    const { send } = await serve(framework, { body: Names }, { status: 422 });
    expect(await send(json([1]))).toMatchObject({ status: 422, body: { status: 422, issues: [issueAt(0)] } });
  });

  test("formatError makes the body from the capped issues", async () => {
    const formatError = (errors) => ({ ok: false, errors });
    const { send } = await serve(framework, { body: Names }, { formatError, maxIssues: 1 });
    expect(await send(json([1, 2]))).toEqual({ status: 400, body: { ok: false, errors: [issueAt(0)] } });
  });

  test("a formatError that fails reaches the error handler", async () => {
    const { send, log } = await serve(framework, { body: Names.refine(async () => false) }, { formatError: () => 1n });
    expect((await send(json([]))).status).toBe(500);
    expect(log).toHaveBeenCalledOnce();
  });

  test("a response has at most 20 issues, and counts the rest", async () => {
    const { send } = await serve(framework, { body: Names });
    const { body } = await send(json(Array(5000).fill(0)));
    expect(body.issues).toEqual(Array.from({ length: 20 }, (_, index) => issueAt(index)));
    expect(body.meta).toEqual({ omittedIssues: 4980 });
  });

  test("text that quotes the request is cut, between characters", async () => {
    const { send } = await serve(framework, { body: z.record(z.string(), z.strictObject({})) });
    const long = "😀".repeat(2000);
    const [issue] = (await send(json({ [long]: { [long]: 1 } }))).body.issues;
    expect(issue.field).toBe(`${"😀".repeat(149)}…`);
    expect(issue.message.length).toBeLessThanOrEqual(300);
  });

  test("useErrorHandler gives the same responses through the error handler", async () => {
    const direct = await serve(framework, { body: Names }, { maxIssues: 1 });
    const handled = await serve(framework, { body: Names }, { maxIssues: 1, useErrorHandler: true });
    for (const init of [json([1, 2]), typed("text/plain", "a")]) {
      expect(await handled.send(init)).toEqual(await direct.send(init));
    }
  });

  test("useErrorHandler lets the error handler send problem details", async () => {
    const options = { useErrorHandler: true, status: 422 };
    const { send } = await serve(framework, { body: Names }, options, { problemDetails: true });
    expect((await send(json([1]))).body).toEqual({
      type: "about:blank",
      title: "Unprocessable Entity",
      status: 422,
      detail: "Request validation failed",
      code: "VALIDATION_FAILED",
      issues: [issueAt(0)],
    });
    expect((await send(typed("text/plain", "a"))).body.title).toBe("Unsupported Media Type");
  });
});

describe.each(Object.entries<any>({ Express: forExpress, Fastify: forFastify, Hono: forHono }))(
  "a mistake in setting up a guard for %s",
  (_name, { guard, guardAll, createGuard }) => {
    test.each([
      [() => guard({ name: z.string() }), /schema for "body" is not a Standard Schema/],
      [() => guardAll({ query: undefined }), /schema for "query" is not a Standard Schema/],
      [() => guard(Names, "cookies"), /no target "cookies". Choose from: params, query, headers, body/],
      [() => guardAll({}), /at least one target/],
      [() => guardAll(), /at least one target/],
      [() => createGuard({ status: 200 }), /`status` must be a whole number from 400 to 599, but is 200/],
      [() => createGuard({ maxIssues: 0 }), /`maxIssues` must be a whole number of 1 or more/],
      [() => createGuard({ useErrorHandler: true, formatError: vi.fn() }), /leave out `formatError`/],
    ])("is refused at once (%#)", (setUp, message) => {
      expect(setUp).toThrow(message);
    });
  },
);
