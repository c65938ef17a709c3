import { createGuard, guard, guardAll } from "@keelson/armor-guard";
import { type } from "arktype";
import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";
import express4 from "express4";
import * as v from "valibot";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

const Show = z.object({ title: z.string(), seats: z.number().default(1) });
const Page = z.object({ page: z.coerce.number() });
const Id = z.object({ id: z.coerce.number() });
const Key = z.object({ "X-Api-Key": z.string() });
type Show = { title: string; seats: number };

const app = express();

test("the output of any library's schema is the type of the body", () => {
  app.post("/", guard(Show), (req) => void expectTypeOf(req.body).toEqualTypeOf<Show>());
  app.post("/", guard(v.object({ a: v.string() })), (req) => void expectTypeOf(req.body.a).toEqualTypeOf<string>());
  app.post("/", guard(type({ a: "string.numeric.parse" })), (req) => {
    expectTypeOf(req.body.a).toEqualTypeOf<number>();
  });
  app.post("/", guard(Show.optional()), (req) => void expectTypeOf(req.body).toEqualTypeOf<Show | undefined>());
  express.Router().post("/", createGuard({ status: 422 })(Show), async (req) => {
    expectTypeOf(req.body).toEqualTypeOf<Show>();
  });
});

test("parts with no guard keep the types that Express gives them", () => {
  app.post("/:id", guard(Show), (req, res) => {
    expectTypeOf(req.params.id).toEqualTypeOf<string>();
    expectTypeOf(req.query).toEqualTypeOf<Request["query"]>();
    res.locals.anything = 1;
    res.status(201).json({ any: "thing" });
  });
});

test("guardAll types every part, and so do guards in a row", () => {
  app.post("/:id", guardAll({ params: Id, query: Page, headers: Key, body: Show }), (req, res) => {
    expectTypeOf(req.params.id).toEqualTypeOf<number>();
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
    expectTypeOf(res.locals.headers["X-Api-Key"]).toEqualTypeOf<string>();
    expectTypeOf(req.body).toEqualTypeOf<Show>();
  });
  app.post("/:id", guard(Id, "params"), guard(Page, "query"), guard(Show), (req) => {
    expectTypeOf([req.params.id, req.query.page, req.body.seats]).toEqualTypeOf<number[]>();
  });
});

test("types survive other middleware on the route", () => {
  const plain = (_req: Request, _res: Response, next: NextFunction) => next();
  app.post("/:id", plain, express.json(), guardAll({ params: Id, query: Page, body: Show }), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<Show>();
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
    expectTypeOf(req.params.id).toEqualTypeOf<number>();
  });
  app.post("/:id", guardAll({ params: Id, query: Page, headers: Key, body: Show }), plain);
  const typed: RequestHandler = plain;
  app.post("/:id", typed, guardAll({ params: Id, query: Page, body: Show }), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<Show>();
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
  });
});

test("res.locals keeps what other middleware puts there", () => {
  const signIn = (_req: Request, _res: Response<unknown, { user: string }>, next: NextFunction) => next();
  app.post("/", signIn, guard(Show), (req, res) => {
    expectTypeOf([res.locals.user, req.body.title]).toEqualTypeOf<string[]>();
  });
  app.get("/", guard(Key, "headers"), (_req, res) => {
    res.locals.key = res.locals.headers["X-Api-Key"];
  });
});

test("a guard goes wherever a RequestHandler does", () => {
  expectTypeOf(guardAll({ params: Id, query: Page, headers: Key, body: Show })).toExtend<RequestHandler>();
  app.use(guard(Key, "headers"));
});

test("Express 4's types infer the same", () => {
  express4().post("/:id", guardAll({ query: Page, body: Show }), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<Show>();
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
    expectTypeOf(req.params.id).toEqualTypeOf<string>();
  });
});

test("mistakes do not compile", () => {
  // @ts-expect-error no such target
  guard(Show, "cookies");
  // @ts-expect-error no such target
  guardAll({ body: Show, qeury: Page });
  // @ts-expect-error not a schema
  guard({ title: z.string() });
});

test("guardAll keeps its types as a callback, and takes no number for its options", () => {
  const parts = { body: z.object({ title: z.string() }) };
  const direct = guardAll(parts);
  expectTypeOf([parts].map(guardAll)).toEqualTypeOf<(typeof direct)[]>();
  // @ts-expect-error A status goes in an object.
  guardAll(parts, 422);
});
