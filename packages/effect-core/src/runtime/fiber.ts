// The interpreter. This folder holds it and what it works on, and imports no other.

import type { Cancellation } from "./cancellation.js";
import { type Cause, die, findLeaf, type Interrupt, sequential, without } from "./cause.js";
import { type AnyExit, failure, success } from "./exit.js";
import { type AsyncScope, captureAsyncScope } from "./host.js";
import { isPromise } from "./kinds.js";
import type { Cancel, Children, Owner } from "./ownership.js";
import { applyAll, type Unary } from "./pipe.js";
import { type AnyEffect, failCause, isEffect, Op, Primitive, toPrimitive } from "./primitive.js";
import { type Scheduler, sharedScheduler, type Task } from "./scheduler.js";
import type { Services } from "./services.js";

type Continuation = (input: unknown, extra?: unknown) => unknown;
type AnyGenerator = Generator<unknown, unknown, unknown>;
interface MatchHandlers {
  readonly onSuccess: Continuation;
  readonly onFailure: Continuation;
}

/** Steps a fiber may take before it goes to the back of the queue. */
const STEPS_PER_TURN = 2048;
/** What a turn costs besides its steps, so that an endless loop of tiny turns also uses up the slice. */
const TURN_COST = 8;
/** Starts and interrupts nest on the call stack up to here, and go through the queue beyond. */
const DEEPEST_NESTING = 48;

const STOP = new Primitive(Op.Stop, undefined, undefined);
const frame = (op: Op, first: unknown): Primitive => new Primitive(op, first, undefined);
const later = (effect: unknown): Primitive => frame(Op.Suspend, () => effect);
const adapter = (effect: unknown, ...functions: Unary[]): unknown => applyAll(effect, functions);

let nextId = 0;
let nesting = 0;

/** The interpreter: one thread of effects, with an explicit stack. */
export class FiberRuntime implements Task {
  readonly id = nextId++;
  exit: AnyExit | undefined = undefined;
  interruptible = true;
  /** Names the current wait. A resumption with any other ticket is stale and ignored. */
  ticket = 0;
  cancel: Cancel | undefined = undefined;
  /** For the owner's use. */
  slot = 0;
  /** The fiber that adopts this one's forks, if not itself. */
  guardian: FiberRuntime | undefined = undefined;
  children: Children | undefined = undefined;
  /** The cancellation of the contexts taken from this fiber, made on first use. */
  cancellation: Cancellation | undefined = undefined;

  private readonly stack: Primitive[] = [];
  private budget = 0;
  private running = false;
  private queued = false;
  private interruption: Interrupt | undefined = undefined;
  /** The interruption has yet to become a failure, or has been caught and must become one again. */
  private interruptPending = false;

  constructor(
    /** What to run on the next turn; `undefined` while running or waiting. */
    private next: AnyEffect | undefined,
    public services: Services,
    private readonly owner: Owner,
    readonly scheduler: Scheduler,
    public asyncScope: AsyncScope | undefined,
  ) {}

  /** Makes a fiber that belongs to the same run as this one. It has yet to be started. */
  child(effect: AnyEffect, owner: Owner, services: Services = this.services): FiberRuntime {
    return new FiberRuntime(effect, services, owner, this.scheduler, this.captureAsyncScope());
  }

  /** Runs the first turn at once. The caller must be in the fiber's async scope. */
  start(): void {
    if (nesting < DEEPEST_NESTING) this.turn();
    else {
      this.captureAsyncScope();
      this.enqueue();
    }
  }

  enqueue(): void {
    if (this.queued) return;
    this.queued = true;
    this.scheduler.schedule(this);
  }

  run(): void {
    this.queued = false;
    (this.asyncScope as AsyncScope).runInAsyncScope(this.turn, this);
  }

  /** Ends the wait that `ticket` names: the fiber goes on with `effect`. */
  resume(ticket: number, effect: AnyEffect): void {
    if (ticket !== this.ticket) return;
    this.ticket++;
    this.next = effect;
    if (!this.running) this.enqueue();
  }

  /** Resumes from a promise reaction, which already has an empty call stack and the fiber's async scope. */
  resumeFromPromise(ticket: number, effect: AnyEffect): void {
    const mustPause = sharedScheduler.paused && !this.scheduler.isSteady;
    if (ticket !== this.ticket || this.running || this.queued || mustPause) this.resume(ticket, effect);
    else {
      this.ticket++;
      this.next = effect;
      this.turn();
    }
  }

  /** Called while registering a wait: goes on with `effect` once the other ready fibers have had a turn. */
  yieldThen(effect: AnyEffect): void {
    this.resume(this.ticket, effect);
    this.enqueue();
  }

  /** Asks the fiber and its forks to stop. Each does so at once if it is interruptible, and otherwise as soon as it is. */
  interrupt(interruption: Interrupt): void {
    if (this.interruption !== undefined || this.exit !== undefined) return;
    this.interruption = interruption;
    this.interruptPending = true;
    if (this.children !== undefined && nesting < DEEPEST_NESTING) {
      nesting++;
      this.children.interrupt(interruption);
      nesting--;
    }
    if (!this.interruptible) return;
    if (this.running) this.budget = 0;
    else this.enqueue();
    // Giving up the wait now, not on the next turn, is what makes nested signals abort together with their parent.
    if (this.cancel !== undefined && nesting < DEEPEST_NESTING) this.abandon();
  }

  // Captured when a run first leaves its starter's call stack: a run that never does pays nothing.
  private captureAsyncScope(): AsyncScope {
    this.asyncScope ??= captureAsyncScope();
    return this.asyncScope;
  }

  private get mustAbandon(): boolean {
    return this.interruptPending && this.interruptible;
  }

  /** Replaces whatever the fiber was about to do with the failure of being interrupted. */
  private abandon(): void {
    const { cancel, cancellation, next } = this;
    const interruption = this.interruption as Interrupt;
    const upcoming = isEffect(next) ? toPrimitive(next) : STOP;
    this.next = failCause(
      upcoming.op === Op.Fail ? sequential(upcoming.first as Cause<unknown>, interruption) : interruption,
    );
    this.ticket++;
    this.interruptPending = false;
    this.cancel = this.cancellation = undefined;
    nesting++;
    const cleanup = cancel?.(interruption);
    cancellation?.interrupt(interruption);
    nesting--;
    if (cleanup) this.stack.push(new Primitive(Op.Finalize, undefined, () => cleanup));
  }

  private takeNext(): unknown {
    if (this.mustAbandon) this.abandon();
    const { next } = this;
    this.next = this.cancel = undefined;
    return next;
  }

  /**
   * Takes steps until the fiber waits, ends, or has used up its turn. It is one method because each frame here is a
   * frame of every error that users' code makes: one more made a refused request 10% slower.
   */
  private turn(): void {
    this.running = true;
    this.budget = STEPS_PER_TURN;
    nesting++;
    const { stack } = this;
    let current = this.takeNext();
    while (current !== STOP) {
      try {
        const effect = current instanceof Primitive ? current : toPrimitive(current);
        const { op, first } = effect;
        if (op > Op.Stop && --this.budget < 0) {
          current = this.pauseBefore(effect);
          continue;
        }
        switch (op) {
          case Op.Succeed:
            current = this.proceed(first);
            break;
          case Op.Fail:
            current = this.unwind(first as Cause<unknown>);
            break;
          case Op.Sync:
            current = this.proceed((first as () => unknown)());
            break;
          case Op.Suspend:
            current = (first as () => unknown)();
            break;
          case Op.WithFiber:
            current = (first as Continuation)(this, effect.second);
            break;
          case Op.Wait:
            current = this.register(first as Continuation, effect.second);
            break;
          case Op.Generate:
            stack.push(frame(Op.Generator, (first as Continuation)(adapter)));
            current = this.proceed(undefined);
            break;
          case Op.SetInterruptible:
            this.setInterruptible(effect.second as boolean);
            current = this.interruptible && this.interruption !== undefined ? this.failInterrupted() : first;
            break;
          case Op.SetServices:
            stack.push(frame(Op.RestoreServices, this.services));
            this.services = effect.second as Services;
            current = first;
            break;
          case Op.FlatMap:
            if (first instanceof Primitive && first.op === Op.Succeed) {
              current = (effect.second as Continuation)(first.first);
              break;
            }
            stack.push(effect);
            current = first;
            break;
          default:
            stack.push(effect);
            current = first;
        }
      } catch (defect) {
        current = failCause(die(defect));
      }
    }
    this.running = false;
    sharedScheduler.charge(STEPS_PER_TURN - this.budget + TURN_COST);
    if (this.exit === undefined) this.captureAsyncScope();
    else this.owner.ended(this, this.exit);
    nesting--;
  }

  /** The budget is spent. An interrupt also empties it, and then takes effect here. */
  private pauseBefore(effect: Primitive): unknown {
    this.next = effect;
    if (this.mustAbandon) return this.takeNext();
    this.enqueue();
    return STOP;
  }

  /** `register` must not throw once it has called users' code: the wait might have been resumed or given up. */
  private register(register: Continuation, argument: unknown): unknown {
    register(this, argument);
    const suspended = this.queued || (this.next === undefined && !this.mustAbandon);
    return suspended ? STOP : this.takeNext();
  }

  /** Hands a value up the stack until a frame has more work to do. */
  private proceed(result: unknown): unknown {
    const { stack } = this;
    let value = result;
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      switch (top.op) {
        case Op.Map:
          value = (top.second as Continuation)(value);
          break;
        case Op.FlatMap:
          return (top.second as Continuation)(value);
        case Op.Match:
          return (top.second as MatchHandlers).onSuccess(value);
        case Op.Generator: {
          const step = (top.first as AnyGenerator).next(value);
          value = step.value;
          if (step.done) break;
          if (step.done === undefined && isPromise(step)) throw new TypeError("Write function*, not async function*.");
          stack.push(top);
          // A bare result would never be paused, so one that exhausts the budget is wrapped in a step.
          return --this.budget < 0 ? later(value) : value;
        }
        case Op.Finalize:
          return this.finalize(top.second as Continuation, success(value));
        case Op.AfterFinalizer: {
          const exit = top.first as AnyExit;
          if (exit._tag === "Failure") return exit;
          value = exit.value;
          break;
        }
        case Op.RestoreServices:
          this.services = top.first as Services;
          break;
        case Op.RestoreInterruptible:
          this.interruptible = top.first as boolean;
          if (this.interruptible && this.interruption !== undefined) return this.failInterrupted();
      }
    }
    return this.end(success(value));
  }

  /** Hands a cause up the stack until a frame has more work to do. */
  private unwind(origin: Cause<unknown>): unknown {
    const { stack } = this;
    let cause = origin;
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      switch (top.op) {
        case Op.CatchCause:
        case Op.Match:
          if (this.interruption !== undefined) {
            if (this.interruptible) {
              // The handler is skipped, but the types above it say that it has dealt with the typed failures.
              cause = without(this.withInterruption(cause), "Fail");
              break;
            }
            this.interruptPending = true;
          }
          return (top.op === Op.Match ? (top.second as MatchHandlers).onFailure : (top.second as Continuation))(
            cause,
            this,
          );
        case Op.Generator:
          try {
            const step = (top.first as AnyGenerator).return(undefined);
            if (step.done) break;
            // A `finally` block has yielded: the rest of the generator runs as a finalizer.
            this.beginFinalizer(failure(cause));
            stack.push(top);
            return step.value;
          } catch (defect) {
            cause = sequential(cause, die(defect));
          }
          break;
        case Op.Finalize:
          return this.finalize(top.second as Continuation, failure(cause));
        case Op.AfterFinalizer: {
          const exit = top.first as AnyExit;
          if (exit._tag === "Failure") cause = sequential(exit.cause, cause);
          break;
        }
        case Op.RestoreServices:
          this.services = top.first as Services;
          break;
        case Op.RestoreInterruptible:
          this.interruptible = top.first as boolean;
          if (this.interruptible) cause = this.withInterruption(cause);
      }
    }
    return this.end(failure(cause));
  }

  private failInterrupted(): unknown {
    this.interruptPending = true;
    return this.takeNext();
  }

  private withInterruption(cause: Cause<unknown>): Cause<unknown> {
    if (!this.interruptPending) return cause;
    this.interruptPending = false;
    return findLeaf(cause, "Interrupt") ? cause : sequential(cause, this.interruption as Interrupt);
  }

  private setInterruptible(interruptible: boolean): void {
    if (this.interruptible === interruptible) return;
    this.stack.push(frame(Op.RestoreInterruptible, this.interruptible));
    this.interruptible = interruptible;
  }

  private beginFinalizer(exit: AnyExit): void {
    this.setInterruptible(false);
    this.stack.push(frame(Op.AfterFinalizer, exit));
  }

  private finalize(finalizer: Continuation, exit: AnyExit): unknown {
    this.beginFinalizer(exit);
    return finalizer(exit);
  }

  private end(exit: AnyExit): unknown {
    const { children } = this;
    if (children === undefined) {
      this.exit = exit;
      return STOP;
    }
    this.children = undefined;
    // The result is settled: an interrupt that lands while the children stop must not replace it.
    this.interruptible = false;
    return this.finalize(() => children.stop(exit), exit);
  }
}
