import { type ApiError, isApiError } from "./api-error.js";
import { type ProblemOptions, toProblemDetails } from "./bodies.js";
import { InternalServerError } from "./classes.js";
import { toApiError } from "./foreign.js";
import type { ErrorHeaders } from "./headers.js";

export interface ErrorHandlerOptions<Request> {
  /** Converts errors of your own, as `mapTaggedErrors` does. Return `undefined` to leave one to the default. */
  map?(error: unknown): ApiError | undefined;
  /** Sends RFC 9457 problem details in place of the standard body. */
  readonly problemDetails?: boolean | ProblemOptions | undefined;
  /** Receives what was thrown, when the answer is a 5xx or comes too late to send. */
  log?(error: unknown, request: Request): unknown;
}

/** A response, ready for any framework to write. */
export interface Answer {
  readonly status: number;
  readonly headers: ErrorHeaders;
  readonly body: string;
}

function render(error: ApiError, problemDetails: boolean | ProblemOptions = false): Answer {
  const [contentType, body] = problemDetails
    ? ["application/problem+json", toProblemDetails(error, problemDetails === true ? {} : problemDetails)]
    : ["application/json; charset=utf-8", error];
  return {
    status: error.status,
    headers: { ...error.headers, "content-type": contentType },
    body: JSON.stringify(body),
  };
}

/** Never throws or rejects: a broken logger must not cost the client its response. */
export async function report<Request>(
  error: unknown,
  request: Request,
  options: ErrorHandlerOptions<Request>,
): Promise<void> {
  try {
    if (options.log) await options.log(error, request);
    else console.error(error);
  } catch (failure) {
    console.error(new AggregateError([error, failure], "The error handler's `log` failed while reporting an error."));
  }
}

/** Decides the response to `thrown`, and reports it if the fault is the server's. Never throws. */
export function answer<Request>(thrown: unknown, request: Request, options: ErrorHandlerOptions<Request>): Answer {
  try {
    const error = isApiError(thrown) ? thrown : toApiError(options.map?.(thrown) ?? thrown);
    const rendered = render(error, options.problemDetails);
    if (error.status >= 500) void report(thrown, request, options);
    return rendered;
  } catch (failure) {
    const advice = "An error could not be turned into a response. Check `map`, and that `meta` can be written as JSON.";
    void report(new AggregateError([thrown, failure], advice), request, options);
    return render(new InternalServerError(), Boolean(options.problemDetails));
  }
}
