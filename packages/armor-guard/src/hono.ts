import type { Context, MiddlewareHandler } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { type AnySchemas, asError, createCheck, type Part } from "./check.js";
import { defineGuard, type OwnOptions } from "./define.js";
import { isPending } from "./eventually.js";
import { validateHeaders } from "./headers.js";
import { readForm, readJson } from "./hono-body.js";
import type { GuardTarget as CommonTarget } from "./issues.js";
import { validateFields } from "./lists.js";
import { type GuardOptions as CommonOptions, OPTIONS, policyFrom, type Refusal, requireInteger } from "./policy.js";
import type { Input, Output, Schema } from "./schema.js";

export { ValidationFailed, type ValidationIssue, type ValidationResponse } from "./issues.js";

/** A part of a request. `body` is JSON, and `form` is a URL-encoded or multipart body. */
export type GuardTarget = CommonTarget | "form";

export interface GuardOptions extends CommonOptions {
  /** The most bytes that a body may have. Default 1 MiB. */
  readonly bodyLimit?: number | undefined;
}

/** What `c.req.valid` calls each target. */
const NAMES = { params: "param", query: "query", headers: "header", body: "json", form: "form" } as const;

function queryOf(c: Context): Record<string, unknown> {
  const query: Record<string, unknown> = Object.create(null);
  for (const [name, values] of Object.entries(c.req.queries())) query[name] = values.length > 1 ? values : values[0];
  return query;
}

function partsFor(bodyLimit: number): Record<GuardTarget, Part<Context>> {
  const part = (target: GuardTarget, read: Part<Context>["read"]): Part<Context> => ({
    read,
    write: (c, value) => c.req.addValidatedData(NAMES[target], value as object),
  });
  return {
    params: part("params", (c, validate) => validate(c.req.param())),
    query: part("query", (c, validate) => validateFields(queryOf(c), validate)),
    headers: part("headers", (c, validate) => validateHeaders(c.req.header(), validate)),
    body: part("body", (c, validate) => readJson(c, validate, bodyLimit)),
    form: part("form", (c, validate) => readForm(c, validate, bodyLimit)),
  };
}

type Schemas = { readonly [T in GuardTarget]?: Schema };

/** Hono's client sends a query, parameters and headers as text, whatever the schema makes of them. */
type AsText<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends string | undefined ? Fields[Name] : string | string[];
};

/** Hono middleware that types `c.req.valid`, and the requests of Hono's client. */
export type GuardMiddleware<S> = MiddlewareHandler<
  // biome-ignore lint/suspicious/noExplicitAny: Hono's own way to say that middleware fits every environment.
  any,
  string,
  {
    in: {
      [T in keyof S & GuardTarget as (typeof NAMES)[T]]: T extends "body" | "form" ? Input<S[T]> : AsText<Input<S[T]>>;
    };
    out: { [T in keyof S & GuardTarget as (typeof NAMES)[T]]: Output<S[T]> };
  }
> & {
  /**
   * Exists only for the compiler. It infers a call that gives a bare function last, too late for a handler that is
   * wrapped in another call.
   */
  readonly "~guard"?: true;
};

export interface Guard {
  /** Checks the JSON body. `c.req.valid` has the schema's output. */
  <S extends Schema>(schema: S): GuardMiddleware<{ body: S }>;
  /** Checks one part of the request. `c.req.valid` has the schema's output. */
  <S extends Schema, T extends GuardTarget>(
    schema: S,
    target: T,
    options?: GuardOptions,
  ): GuardMiddleware<{ [Key in T]: S }>;
  /** Checks several parts, and reports the issues of all of them in one response. */
  all<S extends Schemas>(
    schemas: S & Record<Exclude<keyof S, GuardTarget>, never>,
    ...options: OwnOptions<GuardOptions>
  ): GuardMiddleware<S>;
}

/** A `guard` with options of your own. Its `all` is the matching `guardAll`. */
export function createGuard(options: GuardOptions = {}): Guard {
  return defineGuard(options, { ...OPTIONS, bodyLimit: true }, builder);
}

function builder({ bodyLimit = 1024 * 1024, ...options }: GuardOptions): (schemas: AnySchemas) => MiddlewareHandler {
  requireInteger("bodyLimit", bodyLimit, 1);
  const policy = policyFrom(options);
  const parts = partsFor(bodyLimit);
  return (schemas) => {
    if (schemas?.body && schemas.form) throw new TypeError(`A request has one body: guard "body" or "form", not both.`);
    const check = createCheck(schemas, parts, policy);
    return async (c, next) => {
      let refusal: Refusal | undefined;
      try {
        const outcome = check(c);
        refusal = isPending(outcome) ? await outcome : outcome;
      } catch (thrown) {
        throw asError(thrown);
      }
      return refusal ? c.json(refusal.body, refusal.status as ContentfulStatusCode) : await next();
    };
  };
}

/**
 * Middleware that checks one part of the request, the JSON body by default. `c.req.valid` has the schema's output.
 *
 * @example
 * app.post("/shows", guard(NewShow), (c) => c.json(c.req.valid("json").title));
 */
export const guard: Guard = createGuard();

/** Middleware that checks several parts, and reports the issues of all of them in one response. */
export const guardAll: Guard["all"] = guard.all;
