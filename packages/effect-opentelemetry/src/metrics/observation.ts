import { type EventName, type SystemSnapshot, type TelemetryHandler, telemetry } from "@keelson/effect-actor";
import type { Meter } from "@opentelemetry/api";
import { SCOPE_NAME } from "../instrumentation-scope.js";
import type { Kinds } from "./kinds.js";
import type { Stop } from "./meter.js";

/** One actor system, and where its measurements go. */
export interface Observation {
  readonly system: { readonly nodeId: string; inspect(): SystemSnapshot };
  readonly meter: Meter;
  readonly kinds: Kinds;
}

/** Telemetry is for the whole process. This passes on the events of one system. */
export function listen({ system }: Observation, events: readonly EventName[], handler: TelemetryHandler): Stop {
  const { nodeId } = system;
  const id = telemetry.attach(`${SCOPE_NAME}/${crypto.randomUUID()}`, events, (event, measurements, metadata) => {
    if (metadata.node_id === nodeId) handler(event, measurements, metadata);
  });
  return () => void telemetry.detach(id);
}
