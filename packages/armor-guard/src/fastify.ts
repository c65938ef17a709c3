import { UnsupportedMediaType } from "@keelson/armor-errors";
import type {
  FastifyReply,
  FastifyRequest,
  preParsingHookHandler,
  preValidationHookHandler,
  RawServerBase,
  RouteGenericInterface,
} from "fastify";
import { type AnySchemas, createCheck, type Part, runCheck } from "./check.js";
import { defineGuard, type OwnOptions } from "./define.js";
import { andThen } from "./eventually.js";
import { validateHeaders } from "./headers.js";
import type { GuardTarget } from "./issues.js";
import { validateFields } from "./lists.js";
import { announcesBody } from "./node-request.js";
import { type GuardOptions, OPTIONS, policyFrom } from "./policy.js";
import { expects, type Output, type Result, type Schema } from "./schema.js";

export { type GuardTarget, ValidationFailed, type ValidationIssue, type ValidationResponse } from "./issues.js";
export type { GuardOptions } from "./policy.js";

const STRUCTURE = /\b(object|array|record|tuple)\b/i;

/** Fastify reads `text/plain` on every route. Where the schema wants structure, that type is as unsupported as XML. */
function isUnwantedText(request: FastifyRequest, { issues }: Result): boolean {
  if (!issues || !/^text\/plain\b/i.test(request.headers["content-type"] ?? "")) return false;
  return issues.some((issue) => !issue.path?.length && expects(issue, STRUCTURE));
}

const PARTS: Record<GuardTarget, Part<FastifyRequest>> = {
  params: {
    read: (request, validate) => validate(request.params),
    write(request, value) {
      request.params = value;
    },
  },
  query: {
    read: (request, validate) => validateFields(request.query as Record<string, unknown>, validate),
    write(request, value) {
      request.query = value;
    },
  },
  headers: {
    read: (request, validate) => validateHeaders(request.headers, validate),
    // The setter lays these over the raw headers, which stay as they came.
    write(request, value) {
      request.headers = { ...request.headers, ...(value as object) };
    },
  },
  body: {
    read: (request, validate) =>
      andThen(validate(request.body), (result) =>
        isUnwantedText(request, result) ? new UnsupportedMediaType() : result,
      ),
    write(request, value) {
      request.body = value;
    },
  },
};

/** Fastify refuses a content type with no body before the schema can say whether it needs one. */
const skipAbsentBody: preParsingHookHandler = ({ raw }, _reply, payload, done) => {
  // The stand-in request of `app.inject`, which lacks `complete`, may carry a stream that its head does not announce.
  if (!announcesBody(raw) && "complete" in raw) delete raw.headers["content-type"];
  done(null, payload);
};

type Schemas = { readonly [T in GuardTarget]?: Schema };

interface GenericNames {
  params: "Params";
  query: "Querystring";
  headers: "Headers";
  body: "Body";
}

/** Lists every member, so that inference prefers it to the plain `FastifyRequest` of another hook on the route. */
type Validated<S> = { [T in GuardTarget as GenericNames[T]]: T extends keyof S ? Output<S[T]> : unknown } & {
  Reply: unknown;
};

/** Options for a Fastify route, which infers the types of its handler from them. */
export interface GuardRouteOptions<Route extends RouteGenericInterface> {
  preParsing?: () => void;
  preValidation: (request: FastifyRequest<Route, RawServerBase>, reply: unknown, done: () => void) => void;
}

export interface Guard {
  /** Checks the body and replaces it with the schema's output. */
  <S extends Schema>(schema: S): GuardRouteOptions<Validated<{ body: S }>>;
  /** Checks one part of the request and replaces it with the schema's output. */
  <S extends Schema, T extends GuardTarget>(
    schema: S,
    target: T,
    options?: GuardOptions,
  ): GuardRouteOptions<Validated<{ [Key in T]: S }>>;
  /** Checks several parts, and reports the issues of all of them in one response. */
  all<S extends Schemas>(
    schemas: S & Record<Exclude<keyof S, GuardTarget>, never>,
    ...options: OwnOptions<GuardOptions>
  ): GuardRouteOptions<Validated<S>>;
}

/** A `guard` with options of your own. Its `all` is the matching `guardAll`. */
export function createGuard(options: GuardOptions = {}): Guard {
  return defineGuard(options, OPTIONS, builder);
}

function builder(options: GuardOptions): (schemas: AnySchemas) => unknown {
  const policy = policyFrom(options);
  return (schemas) => {
    const check = createCheck(schemas, PARTS, policy);
    const preValidation: preValidationHookHandler = (request, reply, done) =>
      runCheck(check, request, ({ status, body }) => send(reply, status, body), done);
    return schemas.body ? { preParsing: skipAbsentBody, preValidation } : { preValidation };
  };
}

function send(reply: FastifyReply, status: number, body: unknown): void {
  // Sent as text, because the route's response schema would drop the members that it does not list. The text is made
  // before the status is set, so that a failure to make it is not answered as the client's mistake.
  const text = JSON.stringify(body);
  if (!reply.sent) reply.code(status).type("application/json; charset=utf-8").send(text);
}

/**
 * Route options that check one part of the request, the body by default, and replace it with the schema's output.
 *
 * @example
 * app.post("/shows", guard(NewShow), async (request) => request.body.title);
 */
export const guard: Guard = createGuard();

/** Route options that check several parts, and report the issues of all of them in one response. */
export const guardAll: Guard["all"] = guard.all;
