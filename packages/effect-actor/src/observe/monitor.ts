// This folder tells people what actors do: in logs, telemetry events, spans, dead letters and health reports.
import { type Cause, Clock, Context, Effect, type Tracer } from "@keelson/effect-core";
import { activate } from "../cell/active.js";
import type { Behavior } from "../cell/behavior.js";
import type { Cell } from "../cell/cell.js";
import { type Envelope, isMail, type Kind, labelOf } from "../cell/envelope.js";
import type { HandlerEnd, Observer } from "../cell/host.js";
import type { DeadLetterReason } from "../messages.js";
import { asEffect } from "../outcome.js";
import type { ActorRef } from "../refs.js";
import { DeadLetters } from "./dead-letters.js";
import { Incidents } from "./incidents.js";
import { type CauseLogger, makeLogger } from "./logging.js";
import {
  type EventName,
  type Measurements,
  type Metadata,
  type SpanEvents,
  spanEvents,
  startSpan,
  TelemetryEvents,
  telemetry,
  timesHandlers,
} from "./telemetry.js";

const { init, handleCall, handleCast } = TelemetryEvents.actor;
const SPANS: Partial<Record<Kind, SpanEvents>> = {
  init: spanEvents(init),
  call: spanEvents(handleCall),
  cast: spanEvents(handleCast),
  timer: spanEvents(handleCast),
};

/** Called before each handler, with the actor's kind and the type of its message. It must not throw. */
export type HandlerWatcher = (kind: string, type: Kind) => HandlerEnd | undefined;

function both(first: HandlerEnd | undefined, second: HandlerEnd | undefined): HandlerEnd | undefined {
  if (first === undefined || second === undefined) return first ?? second;
  return (failure) => {
    first(failure);
    second(failure);
  };
}

/** A cell, or an actor elsewhere, whose kind is not known. */
interface Subject {
  readonly ref: ActorRef;
  readonly blueprint?: { readonly kind: string };
}

function receiveAs(cell: Cell, behavior: Behavior, envelope: Envelope): unknown {
  const outer = activate(cell);
  try {
    return behavior.receive(envelope);
  } finally {
    activate(outer);
  }
}

/** The observer of one system. */
export class Monitor implements Observer {
  readonly log: CauseLogger;
  readonly deadLetters: DeadLetters;
  readonly incidents: Incidents;
  /** Whether there is a tracer or a watcher. */
  private isWatched: boolean;
  private watchers: readonly HandlerWatcher[] = [];

  constructor(
    private readonly nodeId: string,
    context: Context<never>,
    private readonly tracer: Tracer.Tracer | undefined,
  ) {
    this.log = makeLogger(context, { nodeId });
    this.deadLetters = new DeadLetters(context, this.log);
    this.isWatched = tracer !== undefined;
    this.incidents = new Incidents(Context.get(context, Clock.Clock));
  }

  get watchesHandlers(): boolean {
    return timesHandlers || this.isWatched;
  }

  /** Returns a function that ends the watch. */
  watchHandlers(watcher: HandlerWatcher): () => void {
    this.setWatchers([...this.watchers, watcher]);
    return () => this.setWatchers(this.watchers.filter((other) => other !== watcher));
  }

  beginHandler(cell: Cell, { kind }: Envelope): HandlerEnd | undefined {
    const events = timesHandlers ? SPANS[kind] : undefined;
    let end = events && startSpan(events, this.describe(cell));
    for (const watcher of this.watchers) end = both(end, watcher(cell.blueprint.kind, kind));
    return end;
  }

  runHandler(cell: Cell, behavior: Behavior, envelope: Envelope): unknown {
    if (this.tracer === undefined || !isMail(envelope)) return behavior.receive(envelope);
    const { kind, headers } = envelope;
    const run = Effect.suspend(() => asEffect(receiveAs(cell, behavior, envelope)));
    return Effect.withSpan(run, `${cell.blueprint.kind}.${labelOf(envelope)}`, {
      kind: kind === "call" ? "server" : "consumer",
      parent: headers?.span,
      root: headers?.span === undefined,
      attributes: { "actor.id": cell.id, "actor.kind": cell.blueprint.kind },
    });
  }

  overflow(cell: Cell, envelope: Envelope): void {
    this.emit(TelemetryEvents.mailbox.overflow, cell, {}, { message_type: envelope.kind });
  }

  deadLetter(subject: Subject, { kind, message, args }: Envelope, reason: DeadLetterReason): void {
    const type = kind === "call" ? "call" : "cast";
    this.emit(TelemetryEvents.mailbox.deadLetter, subject, {}, { message_type: type, reason });
    this.incidents.deadLetter(subject.ref.id, labelOf({ message, kind }), reason);
    this.deadLetters.add({ recipient: subject.ref, type, message: args ? { method: message, args } : message, reason });
  }

  report(cell: Cell, message: string, cause: Cause.Cause<unknown>): void {
    this.log.error(message, cause, { actor: cell.id });
  }

  /** Emits a telemetry event about an actor. */
  emit(event: EventName, subject: Subject, measurements: Measurements, metadata: Metadata): void {
    if (telemetry.hasHandlers(event))
      telemetry.execute(event, measurements, { ...this.describe(subject), ...metadata });
  }

  private setWatchers(watchers: readonly HandlerWatcher[]): void {
    this.watchers = watchers;
    this.isWatched = this.tracer !== undefined || watchers.length > 0;
  }

  private describe({ ref, blueprint }: Subject): Metadata {
    return { actor_id: ref.id, actor_class: blueprint?.kind ?? "remote", node_id: this.nodeId };
  }
}
