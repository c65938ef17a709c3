import { type ApiError, Conflict, createError, isApiError, mapTaggedErrors, NotFound } from "@keelson/armor-errors";
import { errorHandler as expressHandler } from "@keelson/armor-errors/express";
import { errorHandler as fastifyHandler } from "@keelson/armor-errors/fastify";
import { errorHandler as honoHandler } from "@keelson/armor-errors/hono";
import express, { type Request } from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { expectTypeOf, test } from "vitest";

type Failure = { readonly _tag: "SoldOut" } | { readonly _tag: "NoShow"; readonly id: string };

const map = mapTaggedErrors<Failure>({
  SoldOut: () => new Conflict(),
  NoShow: (error) => {
    expectTypeOf(error.id).toEqualTypeOf<string>();
    return new NotFound();
  },
});

test("status and code are literal", () => {
  expectTypeOf(new NotFound().status).toEqualTypeOf<404>();
  expectTypeOf(new NotFound().code).toEqualTypeOf<"NOT_FOUND">();
  expectTypeOf(createError(409, "SEAT_TAKEN")).toEqualTypeOf<ApiError<409, "SEAT_TAKEN">>();
  expectTypeOf(isApiError).guards.toEqualTypeOf<ApiError>();
});

test("a mapping must cover exactly the tags of its errors", () => {
  // @ts-expect-error NoShow is missed
  mapTaggedErrors<Failure>({ SoldOut: () => new Conflict() });
  mapTaggedErrors<Failure>({
    SoldOut: () => new Conflict(),
    NoShow: () => new Conflict(),
    // @ts-expect-error Other is no tag of Failure
    Other: () => new Conflict(),
  });
  // @ts-expect-error a case must give an ApiError
  mapTaggedErrors<Failure>({ SoldOut: () => new Error(), NoShow: () => new Conflict() });
  // @ts-expect-error without the type argument nothing would be checked
  mapTaggedErrors({ SoldOut: () => new Conflict() });
  // @ts-expect-error the mapping does not cover this error
  map({ _tag: "Other" });
});

test("the errors in the second type need no case, and may have one", () => {
  type Outage = { readonly _tag: "Slow"; readonly ms: number } | { readonly _tag: "Down" };
  const cases = { SoldOut: () => new Conflict(), NoShow: () => new NotFound() };
  expectTypeOf(mapTaggedErrors<Failure, Outage>(cases)).parameter(0).toEqualTypeOf<Failure | Outage>();
  mapTaggedErrors<Failure, Outage>({ ...cases, Slow: ({ ms }) => new Conflict(ms.toFixed()) });
  // @ts-expect-error NoShow still needs its case
  mapTaggedErrors<Failure, Outage>({ SoldOut: () => new Conflict() });
  // @ts-expect-error Slwo is no tag of either type
  mapTaggedErrors<Failure, Outage>({ ...cases, Slwo: () => new Conflict() });
});

test("each handler fits its framework", () => {
  express().use(expressHandler({ map }));
  express().use(expressHandler({ log: (_error, request: Request) => request.originalUrl }));
  express().use(expressHandler({ map: (error) => void expectTypeOf(error).toBeUnknown() }));
  Fastify().setErrorHandler(fastifyHandler({ map, log: (_error, request) => request.id }));
  Fastify({ http2: true }).setErrorHandler(fastifyHandler());
  new Hono<{ Variables: { user: string } }>().onError(honoHandler({ map, log: (_error, c) => c.req.path }));
});
