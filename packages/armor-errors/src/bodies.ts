import type { ApiError, ErrorResponse } from "./api-error.js";
import { toApiError } from "./foreign.js";
import { phraseOf } from "./statuses.js";

/** An RFC 9457 body. `code` and `meta` are extension members. */
export interface ProblemDetails extends Omit<ErrorResponse, "message"> {
  readonly type: string;
  readonly title: string;
  readonly detail: string;
}

export interface ProblemOptions {
  /** The URI that documents this kind of problem. Default `about:blank`. */
  readonly type?: ((error: ApiError) => string | undefined) | undefined;
}

/** The body to send for anything thrown. It holds no stack, no cause, and no message of an unknown error. */
export function toResponse(error: unknown): ErrorResponse {
  return toApiError(error).toJSON();
}

/** As `toResponse`, in the form of RFC 9457. Send it as `application/problem+json`. */
export function toProblemDetails(error: unknown, options?: ProblemOptions): ProblemDetails {
  const apiError = toApiError(error);
  const { status, message, ...extensions } = apiError.toJSON();
  const type = options?.type?.(apiError) ?? "about:blank";
  return { type, title: phraseOf(status), status, detail: message, ...extensions };
}
