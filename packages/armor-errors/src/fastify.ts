import type { FastifyReply, FastifyRequest, RawServerBase, RouteGenericInterface } from "fastify";
import { answer, type ErrorHandlerOptions, report } from "./answer.js";
import { BODY_HEADERS } from "./headers.js";

type Request = FastifyRequest<RouteGenericInterface, RawServerBase>;
type Reply = FastifyReply<RouteGenericInterface, RawServerBase>;

function logToFastify(error: unknown, request: Request): void {
  // With logging off, which is Fastify's default, `request.log` has no level and drops everything.
  if (request.log.level === undefined) console.error(error);
  else request.log.error({ err: error }, "Request failed");
}

/**
 * The error handler for Fastify 5.
 *
 * @example
 * app.setErrorHandler(errorHandler());
 */
export function errorHandler(
  given: ErrorHandlerOptions<Request> = {},
): (error: unknown, request: Request, reply: Reply) => void {
  const options = { log: logToFastify, ...given };
  return (error, request, reply) => {
    if (reply.raw.headersSent) {
      void report(error, request, options);
      // Cutting the connection is the only way left to tell the client that the body is incomplete.
      if (!reply.raw.writableEnded) reply.raw.destroy();
      return;
    }
    const { status, headers, body } = answer(error, request, options);
    for (const name of BODY_HEADERS) reply.removeHeader(name);
    reply
      .code(status)
      .headers(headers as Record<string, string | string[]>)
      .send(body);
  };
}
