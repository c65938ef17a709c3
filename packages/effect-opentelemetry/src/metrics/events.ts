// Metrics that are recorded as things happen.
import { type EventName, type Metadata, TelemetryEvents } from "@keelson/effect-actor";
import type { Attributes } from "@opentelemetry/api";
import { allOf, type Stop } from "./meter.js";
import { listen, type Observation } from "./observation.js";

const { actor, supervisor, mailbox } = TelemetryEvents;

interface Incident {
  readonly event: EventName;
  readonly name: string;
  readonly description: string;
  readonly labels?: (metadata: Metadata) => Attributes;
}

const INCIDENTS: readonly Incident[] = [
  { event: supervisor.crash, name: "keelson.actor.crashes", description: "Crashes of actors." },
  { event: supervisor.restart, name: "keelson.actor.restarts", description: "Restarts of actors by supervisors." },
  {
    event: supervisor.maxRestarts,
    name: "keelson.actor.restart_limit_hits",
    description: "Actors that stopped for good because they crashed too often.",
  },
  {
    event: mailbox.overflow,
    name: "keelson.actor.mailbox.overflows",
    description: "Messages that met a full mailbox.",
  },
  {
    event: mailbox.deadLetter,
    name: "keelson.actor.dead_letters",
    description: "Messages that will never be handled.",
    labels: ({ reason }) => ({ reason: String(reason) }),
  },
];

export function countIncidents(observation: Observation): Stop {
  const { meter, kinds } = observation;
  const stops = INCIDENTS.map(({ event, name, description, labels }) => {
    const counter = meter.createCounter(name, { description });
    // A series that began at 1 would hide the first incident from a rate.
    if (labels === undefined) kinds.onNew((kind) => counter.add(0, kind));
    return listen(observation, [event], (_event, _measurements, metadata) =>
      counter.add(1, { ...kinds.labelsFor(String(metadata.actor_class)), ...labels?.(metadata) }),
    );
  });
  return allOf(stops);
}

/** The SDK's own buckets suit milliseconds. A handler takes anything from microseconds to a call's whole timeout. */
const BUCKETS_IN_SECONDS = [1e-5, 1e-4, 5e-4, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

const HANDLER_ENDS = [
  { event: [...actor.handleCall, "stop"], type: "call", outcome: "success" },
  { event: [...actor.handleCall, "exception"], type: "call", outcome: "failure" },
  { event: [...actor.handleCast, "stop"], type: "cast", outcome: "success" },
  { event: [...actor.handleCast, "exception"], type: "cast", outcome: "failure" },
] as const;

export function timeHandlers(observation: Observation): Stop {
  const { meter, kinds } = observation;
  const durations = meter.createHistogram("keelson.actor.handler.duration", {
    description: "How long handlers took, without the wait in the mailbox. Its count is the messages handled.",
    unit: "s",
    advice: { explicitBucketBoundaries: BUCKETS_IN_SECONDS },
  });
  const stops = HANDLER_ENDS.map(({ event, type, outcome }) => {
    // Kept for each kind: copying the labels was an eighth of an observed call's time.
    const series = new Map<Attributes, Attributes>();
    return listen(observation, [event], (_event, { duration_ms = 0 }, { actor_class }) => {
      const kind = kinds.labelsFor(String(actor_class));
      if (!series.has(kind)) series.set(kind, { ...kind, "message.type": type, outcome });
      durations.record(duration_ms / 1000, series.get(kind));
    });
  });
  return allOf(stops);
}
