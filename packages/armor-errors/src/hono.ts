import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { answer, type ErrorHandlerOptions } from "./answer.js";
import { BODY_HEADERS } from "./headers.js";

/**
 * The error handler for Hono.
 *
 * @example
 * app.onError(errorHandler());
 */
export function errorHandler(options: ErrorHandlerOptions<Context> = {}): (error: unknown, c: Context) => Response {
  return (error, c) => {
    if (isRedirect(error)) {
      const redirect = error.getResponse();
      return c.newResponse(redirect.body, redirect);
    }
    const { status, headers, body } = answer(error, c, options);
    for (const name of BODY_HEADERS) c.header(name, undefined);
    for (const [name, values] of Object.entries(headers)) {
      if (name !== "set-cookie") c.header(name, undefined);
      for (const value of [values].flat()) c.header(name, value, { append: true });
    }
    return c.body(body, status as ContentfulStatusCode);
  };
}

/** Hono lets middleware leave early with any response by throwing it in an `HTTPException`. */
function isRedirect(error: unknown): error is { getResponse(): Response } {
  const { getResponse, status } = Object(error);
  return typeof getResponse === "function" && status < 400;
}
