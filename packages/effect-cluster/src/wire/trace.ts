// A span crosses as its ids, and whatever else its tracer needs to go on with the trace.
import type { Tracer } from "@keelson/effect-core";
import { asList, asText, isRecord, isText } from "./malformed.js";

export const writeSpan = (tracer: Tracer.Tracer | undefined, span: Tracer.Span): unknown => [
  span.traceId,
  span.spanId,
  tracer?.inject?.(span) ?? null,
];

export function readSpan(tracer: Tracer.Tracer, written: unknown): Tracer.Span {
  const [traceId, spanId, fields] = asList(written);
  const hasFields = isRecord(fields) && Object.values(fields).every(isText);
  const extracted = hasFields ? tracer.extract?.(fields as Record<string, string>) : undefined;
  return extracted ?? { name: "", traceId: asText(traceId), spanId: asText(spanId), attribute() {}, end() {} };
}
