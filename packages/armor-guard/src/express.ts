import type { IncomingMessage, ServerResponse } from "node:http";
import { UnsupportedMediaType } from "@keelson/armor-errors";
import { type AnySchemas, createCheck, type Part, runCheck } from "./check.js";
import { defineGuard, type OwnOptions } from "./define.js";
import { isPlainObject } from "./depth.js";
import { validateHeaders } from "./headers.js";
import type { GuardTarget } from "./issues.js";
import { validateFields } from "./lists.js";
import { announcesBody } from "./node-request.js";
import { type GuardOptions, OPTIONS, policyFrom, type Refusal } from "./policy.js";
import type { Output, Schema } from "./schema.js";

interface Request extends IncomingMessage {
  params: unknown;
  body: unknown;
  readonly query: Record<string, unknown>;
  readonly res: Response;
}

interface Response extends ServerResponse {
  readonly locals: Record<string, unknown>;
  status(status: number): { json(body: unknown): unknown };
}

/** Express's parsers leave `undefined` or `{}` where they had nothing to read, depending on the version. */
function isPlaceholder(body: unknown): boolean {
  return body === undefined || (isPlainObject(body) && Object.keys(body).length === 0);
}

const PARTS: Record<GuardTarget, Part<Request>> = {
  params: {
    read: (request, validate) => validate(request.params),
    write(request, value) {
      request.params = value;
    },
  },
  query: {
    read: (request, validate) => validateFields(request.query, validate),
    // On Express 5 `query` is a getter on the prototype, which cannot be assigned.
    write: (request, value) =>
      Object.defineProperty(request, "query", { value, writable: true, enumerable: true, configurable: true }),
  },
  headers: {
    read: (request, validate) => validateHeaders(request.headers, validate),
    write(request, value) {
      request.res.locals.headers = Object.assign(request.headers, value);
    },
  },
  body: {
    read(request, validate) {
      if (request.readableDidRead || !isPlaceholder(request.body)) return validate(request.body);
      const noParserTookIt = announcesBody(request) && !request.readableEnded;
      return noParserTookIt ? new UnsupportedMediaType() : validate(undefined);
    },
    write(request, value) {
      request.body = value;
    },
  },
};

type Schemas = { readonly [T in GuardTarget]?: Schema };

/**
 * Express types `query` and `params` as dictionaries of text. An output that is no such thing is given an index
 * signature, so that it can still share a route with functions that take a plain `Request`.
 */
type AsDictionary<Value, Rest> = Value extends Record<string, Rest | string> ? Value : Value & Record<string, Rest>;

type Validated<S> = {
  [T in keyof S & ("params" | "query" | "body")]: T extends "body"
    ? Output<S[T]>
    : AsDictionary<Output<S[T]>, T extends "query" ? undefined : string>;
};

/** Express's types have no parameter for `req.headers`, so typed headers travel in `res.locals`. */
type Locals<S> = S extends { headers: infer H } ? { locals: { headers: Output<H>; [name: string]: unknown } } : unknown;

/**
 * Express middleware. The route infers the types of its later handlers from the first member of each union; the
 * second lets the middleware go wherever a `RequestHandler` can.
 */
export type GuardMiddleware<S> = (
  request: Validated<S> | IncomingMessage,
  response: (Locals<S> & ServerResponse) | ServerResponse,
  next: (error?: unknown) => void,
) => void;

export interface Guard {
  /** Checks the body and replaces it with the schema's output. */
  <S extends Schema>(schema: S): GuardMiddleware<{ body: S }>;
  /** Checks one part of the request and replaces it with the schema's output. */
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
  return defineGuard(options, OPTIONS, builder);
}

function builder(options: GuardOptions): (schemas: AnySchemas) => unknown {
  const policy = policyFrom(options);
  return (schemas) => {
    const check = createCheck(schemas, PARTS, policy);
    return (request: Request, response: Response, next: (error?: unknown) => void): void =>
      runCheck(check, request, (refusal) => send(response, refusal), next);
  };
}

function send(response: Response, { status, body }: Refusal): void {
  // A timeout may have answered while a refinement was waiting.
  if (response.headersSent) return;
  try {
    response.status(status).json(body);
  } catch (error) {
    // Error handlers answer with the status that they find, and this failure is not the client's.
    response.status(500);
    throw error;
  }
}

/**
 * Middleware that checks one part of the request, the body by default, and replaces it with the schema's output.
 *
 * @example
 * app.post("/shows", guard(NewShow), (req, res) => res.json(req.body.title));
 */
export const guard: Guard = createGuard();

/** Middleware that checks several parts, and reports the issues of all of them in one response. */
export const guardAll: Guard["all"] = guard.all;
