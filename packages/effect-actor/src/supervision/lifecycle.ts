// How actors end. Any number of these may overlap on one cell: each step is done by whoever gets there first.
import { Cause, Effect, Exit, Fiber, Scope } from "@keelson/effect-core";
import type { Cell } from "../cell/cell.js";
import { isMail } from "../cell/envelope.js";
import type { Incarnation } from "../cell/incarnation.js";
import { asEffect, isPending } from "../cell/outcome.js";
import { ActorNotFoundError } from "../errors.js";
import { KILLED, NORMAL, type TerminationReason } from "../messages.js";
import { emit, isHeard, TelemetryEvents } from "../observe/telemetry.js";
import type { Family } from "./family.js";
import { announce, linksOf } from "./links.js";
import type { Step } from "./patience.js";

/** Runs one step of an actor's end within its time limit. Failures and overruns are reported, and stop nothing. */
function bounded(cell: Cell, what: Step, step: Effect<unknown, unknown>): Effect<boolean> {
  const onFailure = ({ cause }: Exit.Failure<unknown, unknown>): void => {
    if (!Cause.isInterruptedOnly(cause)) cell.report(`An actor's ${what} failed.`, cause);
  };
  return Effect.map(cell.host.patience.allow(cell, what, step, onFailure), (inTime) => {
    if (!inTime && !cell.ties?.killed)
      cell.host.log.warn(`Stopped waiting for an actor's ${what}: its time, or the shutdown's, is up.`, {
        actor: cell.id,
      });
    return inTime;
  });
}

function cutOff(cell: Cell): void {
  if (cell.fate?.type === "normal") cell.fate = KILLED;
  cell.work?.abandon(new ActorNotFoundError(cell.id));
}

function callTerminate(cell: Cell, incarnation: Incarnation, reason: TerminationReason): Effect<unknown> {
  try {
    const result = incarnation.behavior.terminate(reason);
    if (isPending(result)) return bounded(cell, "terminate", incarnation.provide(asEffect(result)));
  } catch (error) {
    cell.report("An actor's terminate failed.", Cause.die(error));
  }
  return Effect.void;
}

/** Stops a family's members for good, last started first. */
export const stopFamily: (family: Family, drain: boolean) => Effect<void> = Effect.fn(function* (
  family: Family,
  drain: boolean,
) {
  family.closed = true;
  while (family.youngest) yield* stop(family.youngest, NORMAL, drain);
  for (const restart of family.restarts ?? []) restart.unsafeInterrupt();
});

/** Winds up the current incarnation: its handler, children, `terminate` and resources. The caller holds the cell. */
export const retire: (cell: Cell, reason: TerminationReason, drain: boolean) => Effect<void> = Effect.fn(function* (
  cell: Cell,
  reason: TerminationReason,
  drain: boolean,
) {
  const { incarnation } = cell;
  const ties = cell.tie();
  if (incarnation === undefined) return;
  if (ties.retiring) return yield* ties.until(() => cell.incarnation !== incarnation);
  ties.retiring = true;
  incarnation.phase = "ending";
  if (
    cell.current &&
    (ties.killed ||
      !(yield* bounded(
        cell,
        "handler",
        ties.until(() => !cell.current),
      )))
  )
    cutOff(cell);
  if (incarnation.unwinding) yield* bounded(cell, "interrupted handler", Fiber.await(incarnation.unwinding));
  if (incarnation.family) yield* stopFamily(incarnation.family, drain);
  if (!ties.killed) yield* callTerminate(cell, incarnation, cell.fate === KILLED ? KILLED : reason);
  incarnation.sever();
  if (incarnation.resources) {
    const clean = reason.type === "normal" || reason.type === "moved";
    const exit = clean ? Exit.void : reason.type === "error" ? Exit.die(reason.error) : Exit.interrupt();
    yield* bounded(cell, "cleanup", Scope.close(incarnation.resources.scope, exit));
  }
  ties.retiring = false;
  cell.release();
  ties.changed();
});

/** Makes an actor refuse mail from now on. Without `drain`, it also handles no more, and queued calls fail now. */
export function doom(cell: Cell, reason: TerminationReason, drain: boolean): void {
  cell.fate ??= reason;
  // Senders who wait for room get in, to be handled or turned away with the rest.
  cell.mailbox.admit(Number.POSITIVE_INFINITY);
  if (drain) return;
  cell.holds++;
  for (let envelope = cell.mailbox.shift(); envelope; envelope = cell.mailbox.shift()) {
    if (isMail(envelope)) cell.turnAway(envelope);
  }
  cell.ties?.changed();
}

/** Frees the actor's name and place, and tells those who asked. */
function bury(cell: Cell): void {
  const ties = cell.tie();
  const reason = cell.fate as TerminationReason;
  ties.buried = true;
  doom(cell, reason, false);
  ties.passivation?.stop();
  ties.passivation = undefined;
  cell.family.remove(cell);
  cell.host.forget(cell);
  if (!ties.announced) announce(cell, reason);
  if (ties.links) for (const link of linksOf(cell)) link.release(false);
  for (const watcher of ties.watchers ?? []) watcher(reason);
  ties.watchers = undefined;
}

/** Stops an actor for good. With `drain`, it first handles the messages that it has. */
export const stop: (cell: Cell, reason: TerminationReason, drain: boolean) => Effect<void> = Effect.fn(function* (
  cell: Cell,
  reason: TerminationReason,
  drain: boolean,
) {
  const ties = cell.tie();
  if (ties.buried) return;
  const started = isHeard() ? performance.now() : 0;
  const children = cell.incarnation?.family?.size ?? 0;
  doom(cell, reason, drain);
  const drained = (): boolean => cell.isAtRest && cell.mailbox.head === undefined;
  const late = drain && !drained() && !(yield* bounded(cell, "last messages", ties.until(drained)));
  doom(cell, reason, false);
  if (late) cutOff(cell);
  yield* retire(cell, cell.fate as TerminationReason, drain);
  // An entity's cells end in order, or a third could start while the first still runs.
  if (ties.predecessor) yield* stop(ties.predecessor, NORMAL, drain);
  if (ties.buried) return;
  bury(cell);
  if (started) {
    const measurements = { duration_ms: performance.now() - started };
    emit([...TelemetryEvents.actor.stop, "stop"], cell, measurements, { name: cell.name, children_stopped: children });
  }
});

/** Starts `stop` from anywhere, outside the caller's stack and `AsyncLocalStorage` store. */
export function stopSoon(cell: Cell, reason: TerminationReason, drain: boolean): void {
  doom(cell, reason, drain);
  cell.host.queue.soon(() => void cell.host.fork(stop(cell, reason, drain)));
}

/** Resolves when the actor is gone for good. */
export const whenGone = (cell: Cell): Promise<TerminationReason> =>
  new Promise((resolve) => (cell.ties?.buried ? resolve(cell.fate as TerminationReason) : cell.tie().watch(resolve)));

export function requestStop(cell: Cell, reason: TerminationReason, drain: boolean): Promise<TerminationReason> {
  if (!cell.ties?.buried) stopSoon(cell, reason, drain);
  return whenGone(cell);
}
