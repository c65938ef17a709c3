import { Cause } from "@keelson/effect-core";
import { type HrTime, type Span, SpanStatusCode } from "@opentelemetry/api";
import { toText } from "./attributes.js";

interface Description {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

/** Leaves out an error's own fields, which often hold users' data. */
function describe(error: unknown): Description {
  // "_OTHER" is OpenTelemetry's word for an error whose type is unknown.
  if (typeof error !== "object" || error === null) return { name: "_OTHER", message: toText(error) };
  const { _tag, name, message, stack } = error as Readonly<Record<string, unknown>>;
  return {
    name: typeof _tag === "string" ? _tag : typeof name === "string" ? name : "_OTHER",
    message: typeof message === "string" ? message : "",
    ...(typeof stack === "string" && { stack }),
  };
}

/** Says on a span why its work did not succeed. An interruption alone is no error. */
export function recordCause(span: Span, cause: Cause.Cause<unknown>, time: HrTime | undefined): void {
  if (Cause.isInterrupted(cause)) span.setAttribute("keelson.interrupted", true);
  const errors = [...Cause.failures(cause), ...Cause.defects(cause)].map(describe);
  const [first] = errors;
  if (first === undefined) return;
  span.setStatus({ code: SpanStatusCode.ERROR, message: first.message || first.name });
  span.setAttribute("error.type", first.name);
  for (const error of errors) span.recordException(error, time);
}
