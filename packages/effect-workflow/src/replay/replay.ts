// This folder is the deterministic half of a run. It hands a history to a body, one event at a time, and sees what the body
// asks for next. It reads no clock and starts no work, so a run that is live and one that is replayed are the same to it.
import { createHash } from "node:crypto";
import type { ActorSystem } from "@keelson/effect-actor";
import { Cause, type Clock, Context, Either, Scheduler, withScope } from "@keelson/effect-core";
import { copyOf } from "@keelson/effect-persistence/extension";
import { either } from "@keelson/effect-raise";
import { RunCancelledError, StepFailedError } from "../errors.js";
import type { ErrorTypes } from "../history/error-types.js";
import { describeStep, type Ending, type EventOf, isUndo, type RunEvent, UNDO } from "../history/events.js";
import { bodyContext } from "./contexts.js";
import type { PendingStep, PendingTimer, Work } from "./requests.js";
import { Signals } from "./signals.js";
import { describeThrow } from "./throws.js";

export interface Program {
  readonly kind: string;
  readonly body: (ctx: Context<never>, input: unknown) => unknown;
  readonly errors: ErrorTypes;
}

export interface Source {
  readonly id: string;
  readonly generation: number;
  readonly history: readonly RunEvent[];
  /** How many of its events an earlier replay may have handed to the body. */
  readonly seen: number;
  /** For steps that call other entities. */
  readonly system: () => ActorSystem<never>;
}

/** Why the body cannot go on. */
export interface Problem {
  readonly reason: string;
  readonly cause?: unknown;
}

export type BodyOutcome = Ending | { readonly status: "continued"; readonly input: unknown };

/** What `continueAs` gives. Return it, so that the compiler checks the input. */
export interface Continue<out Input> {
  readonly "~continue": Input;
}

export const OUTSIDE_A_STEP =
  "The body awaited something that is not a step, a signal or the `sleep` of its ctx, and a replay cannot repeat that. Move it into `step`.";

/** How long a replay may keep timers and I/O waiting. */
const SLICE_MS = 8;

export const never = (): Promise<never> => new Promise(() => {});

/** Node runs a tick that a microtask has asked for only when no microtask is left. The body is then waiting, or has ended. */
const settled = (): Promise<void> => Promise.resolve().then(() => new Promise((resolve) => process.nextTick(resolve)));

/** Whether only a body that had got further than the event before could have led to this one. */
const showsProgress = (event: RunEvent): boolean =>
  event.type === "paused"
    ? event.status !== "stuck"
    : ["step", "attempt", "timer", "noted", "ending", "ended"].includes(event.type);

export class Replay {
  /** How many events it has read. */
  position = 0;
  readonly steps = new Map<string, PendingStep>();
  readonly timers = new Map<number, PendingTimer>();
  readonly signals = new Signals();
  /** The undos that have yet to finish, in the order that their steps did. */
  readonly undos = new Map<string, PendingStep>();
  /** Undos that the history calls for, and that this code does not have. */
  readonly lostUndos = new Set<string>();
  /** Patches that this replay has taken, and that the history does not show yet. */
  readonly newPatches = new Set<string>();
  outcome: BodyOutcome | undefined = undefined;
  problem: Problem | undefined = undefined;
  cancellation: Ending | undefined = undefined;
  /** Names this history among all others. */
  seed = "";
  private now = 0;
  private isHandingOver = false;
  private timersSet = 0;
  private draws = 0;
  private cancelBody: ((reason: unknown) => void) | undefined = undefined;
  private readonly counts = new Map<string, number>();
  private readonly patches = new Map<string, boolean>();
  private readonly lastProgress: number;

  constructor(
    readonly program: Program,
    private readonly base: Context<never>,
    readonly source: Source,
  ) {
    this.lastProgress = source.history.findLastIndex(showsProgress) + 1;
    for (const event of source.history)
      if (event.type === "noted") for (const name of event.patches) this.patches.set(name, true);
  }

  /** A body that has ended or has a problem is handed nothing more. It is never unwound: its `finally` blocks must not run. */
  get isOver(): boolean {
    return this.outcome !== undefined || this.problem !== undefined;
  }

  async catchUp(history: readonly RunEvent[]): Promise<void> {
    for (let sliceEnd = performance.now() + SLICE_MS; this.position < history.length; ) {
      const handOver = this.read(history[this.position++] as RunEvent);
      if (handOver === undefined || this.isOver) continue;
      this.isHandingOver = true;
      handOver();
      await settled();
      this.isHandingOver = false;
      if (performance.now() < sliceEnd) continue;
      await Scheduler.turn();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }

  /** Whether the body may ask for anything now. If it runs while no event is being handed over, something else woke it. */
  admit(): boolean {
    if (!this.isHandingOver) this.fail(OUTSIDE_A_STEP);
    return !this.isOver;
  }

  fail(reason: string, cause?: unknown): void {
    this.problem ??= { reason, cause };
  }

  /** For a step that the history shows as cancelled, though this code still waits for it. */
  abandon(name: string): Promise<never> {
    this.diverge(`the cancellation of the step ${JSON.stringify(name)}`);
    return never();
  }

  finish(outcome: BodyOutcome): void {
    if (this.admit()) this.outcome = outcome;
  }

  ask(ctx: Context<never>, name: string, work: Work, answer: PendingStep["answer"]): void {
    if (!this.admit()) return;
    const count = this.counts.get(name) ?? 0;
    const id = `${name}#${count}`;
    this.counts.set(name, count + 1);
    this.steps.set(id, { id, work, ctx, askedAt: this.position, failures: [], answer });
  }

  /** A run takes a patch unless its history shows that it has been past this point without it. */
  patched(name: string): boolean {
    const known = this.patches.get(name);
    if (known !== undefined) return known;
    const isTaken = this.admit() && this.position >= this.lastProgress;
    this.patches.set(name, isTaken);
    if (isTaken) this.newPatches.add(name);
    return isTaken;
  }

  /** The next 32 random bytes of this run. */
  draw(): Buffer {
    this.admit();
    return this.digest(`${this.draws++}`);
  }

  digest(text: string): Buffer {
    return createHash("sha256").update(`${this.seed}\0${text}`).digest();
  }

  /** Takes note of an event, and gives what hands it to the body, if it concerns the body. */
  private read(event: RunEvent): (() => void) | undefined {
    // The body's time stands still between the events that it is handed.
    const at = (handOver: () => void) => (): void => {
      this.now = Math.max(this.now, event.at);
      handOver();
    };
    switch (event.type) {
      case "started":
        return at(() => this.start(event));
      case "signal":
        if (this.isOver || !this.cancelBody) return void this.signals.keep(event.name, event.value);
        return at(() => this.signals.give(event.name, event.value));
      case "cancel": {
        const error = new RunCancelledError({ message: event.reason });
        this.cancellation = { status: "cancelled", error: this.program.errors.storeThrown(error) };
        return at(() => this.cancelBody?.(error));
      }
      case "step":
        return at(this.readOutcome(event));
      case "attempt":
        return void this.pending(event.step)?.failures.push({ ...event, position: this.position });
      case "timer":
        return at(this.readTimer(event));
      case "noted":
        return void this.readNotes(event);
      case "ending":
        this.outcome = event.ending;
        return undefined;
      default:
        return undefined;
    }
  }

  private pending(id: string): PendingStep | undefined {
    const step = (isUndo(id) ? this.undos : this.steps).get(id);
    if (step === undefined && !isUndo(id)) this.diverge(describeStep(id));
    return step;
  }

  private diverge(stored: string): void {
    const asked = [...this.steps.keys()].slice(0, 3).map(describeStep);
    const waits = [...asked, ...this.signals.awaited.map((name) => `the signal ${JSON.stringify(name)}`)];
    const instead = this.outcome ? "has ended" : `asks for ${waits.join(" and ") || "a sleep"}`;
    this.fail(
      `The history has ${stored} next, but this code ${instead}. Deploy the earlier code, or guard the change with \`patched\`.`,
    );
  }

  private readOutcome({ step: id, outcome, hasUndo }: EventOf<"step">): () => void {
    const step = this.pending(id);
    for (const all of [this.steps, this.undos, this.lostUndos]) all.delete(id);
    const undo = step?.work.undo;
    if (outcome.type === "value" && step && undo) {
      const run: Work["run"] = (ctx, info) => undo(ctx, copyOf(outcome.value), info);
      const work = { ...step.work, run, undo: undefined };
      this.undos.set(id + UNDO, { ...step, id: id + UNDO, work, failures: [], answer() {} });
    } else if (outcome.type === "value" && hasUndo) this.lostUndos.add(id + UNDO);
    return () => step?.answer(outcome, step.failures.length + 1);
  }

  private readTimer({ timer }: EventOf<"timer">): () => void {
    if (timer >= this.timersSet) this.diverge("the end of a sleep or a time-out");
    // It may have been cleared by the event before, which was stored with it.
    const ring = this.timers.get(timer)?.ring;
    this.timers.delete(timer);
    return () => ring?.();
  }

  private readNotes({ timers, patches }: EventOf<"noted">): void {
    for (const name of patches) this.newPatches.delete(name);
    for (const [id, due] of timers) Object.assign(this.timers.get(id) ?? {}, { due, isNoted: true });
  }

  private setTimer(millis: number, ring: () => void): () => void {
    const id = this.timersSet++;
    if (this.admit()) this.timers.set(id, { millis, ring, due: undefined, isNoted: false });
    return () => void this.timers.delete(id);
  }

  private start({ input, at }: EventOf<"started">): void {
    const { program, source } = this;
    const { errors } = program;
    const now = (): number => this.now;
    const clock: Clock.Clock = { now, monotonic: now, setTimer: (millis, ring) => this.setTimer(millis, ring) };
    const root = Context.cancellable(bodyContext(this.base, this, clock, () => this.position <= source.seen));
    this.seed = JSON.stringify([program.kind, source.id, source.generation, at]);
    this.cancelBody = root.cancel;

    const isFailure = (error: unknown): boolean =>
      error instanceof StepFailedError || error instanceof Cause.TimeoutException;
    const onThrow = (error: unknown): void => {
      if (this.cancellation) this.finish(this.cancellation);
      else if (isFailure(error)) this.finish({ status: "failed", error: errors.storeThrown(error) });
      else if (this.admit()) this.fail(describeThrow(errors, error), error);
    };
    // A bug must not close the scope, or what the body has deferred would undo its work.
    const guarded = async (ctx: Context<never>): Promise<unknown> => {
      try {
        return await program.body(ctx, copyOf(input));
      } catch (error) {
        if (isFailure(error) || Context.isCancelled(ctx)) throw error;
        onThrow(error);
        return never();
      }
    };
    either(root.ctx, (ctx) => withScope(ctx, guarded)).then((result) => {
      if (Either.isRight(result)) this.finish({ status: "completed", value: result.right });
      else this.finish({ status: "failed", error: errors.storeRaised(result.left) });
    }, onThrow);
  }
}
