// The slower way to run a handler, taken only while a tracer or a telemetry handler wants to see it.
import { Cause, Effect } from "@keelson/effect-core";
import type { Behavior } from "../cell/behavior.js";
import type { Cell } from "../cell/cell.js";
import { type Envelope, isMail, type Kind, labelOf } from "../cell/envelope.js";
import { asEffect } from "../cell/outcome.js";
import { describe, type EventName, startSpan, TelemetryEvents, timesHandlers } from "./telemetry.js";

const { init, handleCall, handleCast } = TelemetryEvents.actor;
const PREFIXES: Partial<Record<Kind, EventName>> = { init, call: handleCall, cast: handleCast, timer: handleCast };

export const isObserved = (cell: Cell): boolean => timesHandlers || cell.host.tracer !== undefined;

export function observed(cell: Cell, behavior: Behavior, envelope: Envelope): Effect<unknown, unknown, unknown> {
  const { kind, headers } = envelope;
  const prefix = timesHandlers ? PREFIXES[kind] : undefined;
  let run = Effect.suspend(() => asEffect(cell.asCaller(() => behavior.receive(envelope))));
  if (prefix) {
    const end = startSpan(prefix, describe(cell));
    run = Effect.onExit(run, (exit) =>
      Effect.sync(() => end(exit._tag === "Success" ? undefined : { error: Cause.squash(exit.cause) })),
    );
  }
  if (cell.host.tracer === undefined || !isMail(envelope)) return run;
  return Effect.withSpan(run, `${cell.blueprint.kind}.${labelOf(envelope)}`, {
    kind: kind === "call" ? "server" : "consumer",
    parent: headers?.span,
    root: headers?.span === undefined,
    attributes: { "actor.id": cell.id, "actor.kind": cell.blueprint.kind },
  });
}
