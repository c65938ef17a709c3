import type { Tracer } from "@keelson/effect-core";
import { propagation, ROOT_CONTEXT } from "@opentelemetry/api";
import { innermostContext, spanIn } from "./parents.js";

/** Headers as `fetch` or Node gives them, or as `inject` made them. Names in a plain object are in lower case. */
export type IncomingHeaders = Headers | Readonly<Record<string, string | readonly string[] | undefined>>;

/** Headers that let another process continue the trace of `span`, or of the active span. */
export function inject(span?: Tracer.Span): Record<string, string> {
  const headers: Record<string, string> = {};
  propagation.inject(innermostContext(span), headers);
  return headers;
}

/** The sender's span, to be given as a new span's `parent`. `undefined` if the headers name none, or a malformed one. */
export function extract(headers: IncomingHeaders): Tracer.Span | undefined {
  // Not `instanceof`: servers and fetch libraries bring their own Headers classes.
  const fields = Symbol.iterator in headers ? Object.fromEntries(headers as Headers) : headers;
  return spanIn(propagation.extract(ROOT_CONTEXT, fields));
}
