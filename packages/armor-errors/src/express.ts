import type { IncomingMessage, ServerResponse } from "node:http";
import { answer, type ErrorHandlerOptions, report } from "./answer.js";
import { BODY_HEADERS } from "./headers.js";

/**
 * The error handler for Express 4 and 5. Add it after every route.
 *
 * @example
 * app.use(errorHandler());
 */
export function errorHandler<Request extends IncomingMessage = IncomingMessage>(
  options: ErrorHandlerOptions<Request> = {},
): (error: unknown, request: Request, response: ServerResponse, next: unknown) => void {
  // Express knows an error handler by its four parameters.
  return (error, request, response, _next) => {
    if (response.headersSent) {
      void report(error, request, options);
      // Cutting the connection is the only way left to tell the client that the body is incomplete.
      if (!response.writableEnded) response.destroy();
      return;
    }
    const { status, headers, body } = answer(error, request, options);
    for (const name of BODY_HEADERS) response.removeHeader(name);
    for (const [name, value] of Object.entries(headers)) {
      if (name === "set-cookie") response.appendHeader(name, value);
      else response.setHeader(name, value);
    }
    response.statusCode = status;
    response.setHeader("content-length", Buffer.byteLength(body));
    response.end(body);
  };
}
