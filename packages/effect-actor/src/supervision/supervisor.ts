// What happens after an actor crashes or exits.
import { Cause, Effect } from "@keelson/effect-core";
import type { Cell } from "../cell/cell.js";
import { ActorNotFoundError } from "../errors.js";
import { KILLED, NORMAL, type TerminationReason } from "../messages.js";
import { emit, TelemetryEvents } from "../observe/telemetry.js";
import { type ChildStrategy, checkChildSupervision, type SupervisionOptions } from "../settings.js";
import { retire, stop, stopSoon } from "./lifecycle.js";
import { announce } from "./links.js";
import { DEFAULT_MAX_RESTARTS, DEFAULT_PERIOD_MS, RestartBudget } from "./restart-budget.js";
import { childrenToRestart } from "./strategies.js";

interface Policy extends SupervisionOptions {
  readonly siblings: ChildStrategy;
}

/** The actor's own options, over its parent's, over the system's. */
function policyFor(cell: Cell): Policy {
  const { parent } = cell.family;
  const system = cell.host.supervision;
  try {
    const { strategy = "one-for-one", ...limits } = checkChildSupervision(
      parent?.incarnation?.behavior.childSupervision() ?? {},
    );
    return { ...system, ...limits, ...cell.settings.supervision, siblings: strategy };
  } catch (error) {
    parent?.report("An actor's childSupervision failed, so the system's options apply.", Cause.die(error));
    return { ...system, ...cell.settings.supervision, siblings: "one-for-one" };
  }
}

const restartAll = Effect.fn(function* (
  cells: readonly Cell[],
  culprit: Cell,
  reason: TerminationReason,
  delay: number,
  policy: Policy,
) {
  for (const cell of cells.toReversed()) {
    if (cell.settings.restart === "temporary") yield* stop(cell, NORMAL, false);
    else yield* retire(cell, cell === culprit ? reason : NORMAL, false);
  }
  yield* delay > 0 ? Effect.sleep(delay) : Effect.yieldNow();
  for (const cell of cells) {
    const ties = cell.tie();
    if (--cell.holds > 0) continue;
    ties.killed = ties.announced = false;
    const metadata = { new_actor_id: cell.id, attempt: ++ties.restarts, strategy: policy.siblings };
    emit(TelemetryEvents.supervisor.restart, cell, {}, metadata);
    cell.start();
    cell.schedule();
    // A later sibling may depend on an earlier one, so each finishes its init first.
    if (cells.length > 1) yield* ties.until(() => cell.current?.kind !== "init");
  }
});

function restart(cell: Cell, reason: TerminationReason, delay: number, policy: Policy): void {
  const { family, host } = cell;
  const cells = childrenToRestart(policy.siblings, () => family.members(), cell).filter(
    (each) => each === cell || !each.fate,
  );
  for (const each of cells) each.holds++;
  host.queue.soon(() => {
    const fiber = host.fork(restartAll(cells, cell, reason, delay, policy));
    family.restarts ??= new Set();
    family.restarts.add(fiber);
    fiber.addObserver(() => family.restarts?.delete(fiber));
    if (family.closed && family.size === 0) fiber.unsafeInterrupt();
  });
}

function escalate(cell: Cell, reason: TerminationReason): void {
  const { host, family } = cell;
  const { parent } = family;
  const error = reason.type === "error" ? reason.error : new ActorNotFoundError(cell.id);
  if (parent === undefined) host.escalated(cell);
  else if (parent.incarnation?.family === family)
    host.queue.soon(() => crashIfLive(parent, error, `its child ${cell.id}`));
}

/** Restarts an actor whose life has ended, if its budget allows. */
function restartOrGiveUp(cell: Cell, reason: TerminationReason, policy: Policy): void {
  const ties = cell.tie();
  ties.budget ??= new RestartBudget();
  const delay = ties.budget.spend(cell.host.clock.monotonic(), policy);
  if (delay !== undefined) {
    restart(cell, reason, delay, policy);
    return;
  }
  const { maxRestarts = DEFAULT_MAX_RESTARTS, periodMs = DEFAULT_PERIOD_MS } = policy;
  cell.host.log.error("An actor has reached its restart limit, and stops for good.", undefined, {
    actor: cell.id,
    maxRestarts,
    periodMs,
  });
  emit(
    TelemetryEvents.supervisor.maxRestarts,
    cell,
    { count: maxRestarts + 1 },
    { max_restarts: maxRestarts, period_ms: periodMs },
  );
  stopSoon(cell, reason, false);
  if (policy.onMaxRestarts === "escalate") escalate(cell, reason);
}

/** Marks the current life as ending, and tells the links. Returns false if it already was. */
function endLife(cell: Cell, reason: TerminationReason): boolean {
  const { incarnation } = cell;
  if (incarnation?.phase !== "live") return false;
  incarnation.phase = "ending";
  cell.tie().announced = true;
  announce(cell, reason);
  return true;
}

/** Reports a crash, once, and lets the supervisor decide. */
export function crash(cell: Cell, cause: Cause.Cause<unknown>, during: string): void {
  const error = Cause.squash(cause);
  const reason: TerminationReason = { type: "error", error };
  const policy = policyFor(cell);
  const { strategy = "Restart" } = policy;
  cell.host.log.error("An actor crashed.", cause, { actor: cell.id, during });
  emit(TelemetryEvents.supervisor.crash, cell, {}, { error, strategy });
  if (cell.fate?.type === "normal") cell.fate = reason;
  if (!endLife(cell, reason)) return;
  if (cell.fate || strategy !== "Restart" || cell.settings.restart === "temporary") stopSoon(cell, reason, false);
  else restartOrGiveUp(cell, reason, policy);
  if (strategy === "Escalate") escalate(cell, reason);
}

/** Crashes an actor from outside its handlers. One that is already on its way down is left alone. */
export function crashIfLive(cell: Cell, error: unknown, during: string): void {
  if (cell.incarnation?.phase === "live" && cell.fate === undefined) crash(cell, Cause.die(error), during);
}

/** Ends a life on purpose. Only a permanent actor gets another. */
export function exit(cell: Cell, reason: TerminationReason): void {
  if (cell.settings.restart !== "permanent" || cell.fate) stopSoon(cell, reason, false);
  else if (endLife(cell, reason)) restartOrGiveUp(cell, reason, policyFor(cell));
}

/** Like `exit`, but waits for nothing and skips `terminate`. */
export function kill(cell: Cell): void {
  const ties = cell.tie();
  if (ties.buried) return;
  ties.killed = true;
  if (cell.fate?.type === "normal") cell.fate = KILLED;
  exit(cell, KILLED);
  cell.host.queue.soon(() => cell.host.patience.lose(cell));
}
