// A handle on one run, from any node.
import type { ActorSystem, CallError } from "@keelson/effect-actor";
import { lifetimeOf } from "@keelson/effect-actor/extension";
import { type Cause, type Context, Effect, runEffect, withSignal } from "@keelson/effect-core";
import { refuseUnknownOptions } from "@keelson/effect-core/Misuse";
import { followEvents, type Journal, type PersistenceError, ReplayError } from "@keelson/effect-persistence";
import { checkName, copyOf } from "@keelson/effect-persistence/extension";
import { nameOfSignal, type Signal } from "./body/signals.js";
import { type Parts, partsOf, type WorkflowDefinition } from "./definition.js";
import { type RunCancelledError, RunNotFoundError, type StepFailedError } from "./errors.js";
import type { Ending, RunEvent } from "./history/events.js";
import { type StepRecord, stepsIn } from "./history/report.js";
import { hasEnded, type RunStatus } from "./history/state.js";
import { Driver } from "./run/driver.js";

/** The ways in which waiting for a run can fail, besides the errors that the workflow raises. */
export type RunError = StepFailedError | Cause.TimeoutException | RunCancelledError | RunNotFoundError;

/** All that `run.outcome` can raise, besides the errors that the workflow raises. */
export type OutcomeError = RunError | CallError | PersistenceError;

/** Times are in milliseconds since 1970. */
export interface RunDescription {
  readonly status: RunStatus | "not-started";
  /** When it got that status. */
  readonly since: number | undefined;
  readonly startedAt: number | undefined;
  /** What it waits for, or why it is retrying, is stuck or has failed. */
  readonly reason: string | undefined;
  /** When it will go on by itself. */
  readonly until: number | undefined;
}

/** All that a run has stored since its start, or since its last `continueAs`. It is plain data. */
export interface RunHistory {
  readonly kind: string;
  readonly id: string;
  readonly generation: number;
  readonly steps: readonly StepRecord[];
  readonly events: readonly RunEvent[];
}

export interface Run<in Input, out Output, out E = never> {
  readonly id: string;
  /** Resolves once the start is stored. A repeat with the same input changes nothing, and another input is refused. */
  start(input: Input): Promise<void>;
  /** Resolves once the signal is stored. It is kept until the run waits for it, also if the run has yet to start. */
  send<Value>(signal: Signal<Value>, ...rest: SendArguments<NoInfer<Value>>): Promise<void>;
  /** Waits for the end, however long that takes. It rejects with the error that the run raised, or with a `RunError`. */
  result(options?: { readonly ctx?: Context<never> | undefined }): Promise<Output>;
  /** The same as an effect, so that `bind(ctx, run.outcome)` raises its typed errors. */
  readonly outcome: Effect<Output, E | RunError | CallError | PersistenceError>;
  status(): Promise<RunDescription["status"]>;
  describe(): Promise<RunDescription>;
  history(): Promise<RunHistory>;
  /**
   * Cancels the body and runs the undos. With `undo: false` it ends the run at once, and undoes nothing. Resolves to whether
   * it changed anything, once that is stored.
   */
  cancel(options?: { readonly reason?: string | undefined; readonly undo?: boolean | undefined }): Promise<boolean>;
  /** Tries a stuck run again now. Resolves to whether it was stuck. */
  retry(): Promise<boolean>;
}

export interface SendOptions {
  /** A repeat of a signal with this key is stored once. */
  readonly idempotencyKey?: string | undefined;
  /** Rejects with a `RunNotFoundError` if the run has not been started. Set it when the id comes from a client. */
  readonly mustBeStarted?: boolean | undefined;
}

type SendArguments<Value> = undefined extends Value
  ? [value?: Value, options?: SendOptions]
  : [value: Value, options?: SendOptions];

/** It waits for the commit that ends the run, which neither polls nor keeps the run in memory. */
async function followToEnd(
  ctx: Context<Journal>,
  { entity }: Parts,
  id: string,
  after: number,
): Promise<Ending | undefined> {
  try {
    for await (const { event } of followEvents(ctx, entity, id, { after }))
      if (event.type === "ended") return event.ending;
  } catch (error) {
    // Its history has been trimmed meanwhile, so the run has to be asked again.
    if (!(error instanceof ReplayError)) throw error;
  }
  return undefined;
}

async function endingOf(
  ctx: Context<Journal>,
  system: ActorSystem<Journal>,
  parts: Parts,
  id: string,
): Promise<Ending> {
  const { settings, entity } = parts;
  for (;;) {
    const before = Driver.find(settings, system, id)?.over;
    const { status, ending, sequence } = await system.entity(entity, id).call("summary");
    if (status === "not-started")
      throw new RunNotFoundError({
        message: `The run ${JSON.stringify(id)} of ${JSON.stringify(settings.kind)} has not been started.`,
      });
    if (hasEnded(status)) return ending as Ending;
    // A run that is in this process says so itself, which spares a read of the journal.
    const here = before ?? Driver.find(settings, system, id)?.over;
    const found =
      (here &&
        (await runEffect(
          ctx,
          Effect.promise(() => here),
        ))) ??
      (await followToEnd(ctx, parts, id, sequence));
    if (found) return found;
  }
}

/** The run of a workflow that has this id. It need not have been started. */
export function getRun<Input, Output, E, R>(
  system: ActorSystem<Journal | NoInfer<R>>,
  workflow: WorkflowDefinition<Input, Output, E, R>,
  id: string,
): Run<Input, Output, E> {
  const parts = partsOf(workflow);
  const { kind, errors } = parts.settings;
  checkName("A run's id", id);
  const ref = system.entity(parts.entity, id);

  async function result(options?: { readonly ctx?: Context<never> | undefined }): Promise<Output> {
    refuseUnknownOptions("result", options, { ctx: true });
    const lifetime = lifetimeOf<Journal>(system);
    const ending = await endingOf(
      options?.ctx ? withSignal(options.ctx.signal, lifetime) : lifetime,
      system,
      parts,
      id,
    );
    if (ending.status === "completed") return copyOf(ending.value) as Output;
    throw errors.revive(ending.error);
  }

  async function describe(): Promise<RunDescription> {
    const { status, since, startedAt, note, until } = await ref.call("summary");
    return { status, since: status === "not-started" ? undefined : since, startedAt, reason: note, until };
  }

  async function history(): Promise<RunHistory> {
    const events: RunEvent[] = [];
    for (let generation: number | undefined; ; ) {
      const page = await ref.call("events", events.length);
      if (page.generation !== (generation ?? page.generation)) return history();
      generation = page.generation;
      if (page.events.length === 0) return { kind, id, generation, steps: stepsIn(events), events };
      for (const event of page.events) events.push(event);
    }
  }

  const attempt = (ctx: Context<never>): Promise<Effect<Output, unknown>> =>
    result({ ctx }).then(Effect.succeed, Effect.fail);

  return {
    id,
    start: (input) => ref.call("start", input) as Promise<void>,
    async send(signal, ...[value, options]) {
      refuseUnknownOptions("send", options, { idempotencyKey: true, mustBeStarted: true });
      const { idempotencyKey, mustBeStarted } = options ?? {};
      const keyed = idempotencyKey === undefined ? ref : ref.with({ idempotencyKey });
      await keyed.call(mustBeStarted ? "signalIfStarted" : "signal", nameOfSignal(signal), value);
    },
    result,
    outcome: Effect.flatten(Effect.fromAsync(attempt)) as Run<Input, Output, E>["outcome"],
    status: async () => (await describe()).status,
    describe,
    history,
    async cancel(options) {
      refuseUnknownOptions("cancel", options, { reason: true, undo: true });
      return ref.call("cancel", options?.reason, options?.undo ?? true);
    },
    retry: () => ref.call("retry"),
  };
}
