// This folder runs the commonest wrappers of the async door without fibers, which cost more than the rest of a short
// request. Each wrapper has an effect twin that it falls back on, and a property test holds the two alike.
import { ContextRuntime } from "../../context/context.js";
import { type Body, causeOfRejection } from "../../effect/from-async.js";
import { throwable } from "../../logging/report.js";
import { type Cancellable, Cancellation } from "../../runtime/cancellation.js";
import { type Cause, empty, type Interrupt, principal, sequential } from "../../runtime/cause.js";
import { schedulerOf, sharedScheduler } from "../../runtime/scheduler.js";
import type { Services } from "../../runtime/services.js";

/** Starts and cancellations nest on the call stack up to here, and go through the scheduler beyond. */
const DEEPEST_NESTING = 32;
/** What a run counts for in the scheduler's steps. */
export const COST = 8;

let nesting = 0;

const ignore = (): void => {};

/** A fiber is needed to refuse cancelled work, to let timers and I/O have their turn, and to keep a replay's order. */
export const canRunDirectly = ({ services, cancellation }: ContextRuntime): boolean =>
  nesting < DEEPEST_NESTING &&
  !sharedScheduler.paused &&
  cancellation?.check() === undefined &&
  schedulerOf(services) === sharedScheduler;

/** One call of an async body. It is also the cancellation of that body's context. */
export class DirectRun extends Cancellation {
  readonly services: Services;
  private readonly outer: Cancellable | undefined;
  /** What the caller's context was cancelled with while the body ran. */
  protected outerInterruption: Interrupt | undefined = undefined;
  private promise: Promise<unknown> | undefined = undefined;

  constructor({ services, cancellation }: ContextRuntime) {
    super();
    this.services = services;
    this.outer = cancellation;
  }

  start<A>(body: Body<never, unknown>, services: Services): Promise<A> {
    let result: unknown;
    this.outer?.subscribe(this);
    nesting++;
    try {
      result = this.call(body, new ContextRuntime(services, this));
    } catch (error) {
      result = Promise.reject(error);
    }
    nesting--;
    this.promise = Promise.resolve(result).then(
      (value) => this.settle(value, empty),
      (error) => this.settle(undefined, causeOfRejection(error, this)),
    );
    return this.promise as Promise<A>;
  }

  /** Called by the caller's context. */
  override interrupt(interruption: Interrupt): void {
    this.outerInterruption ??= interruption;
    this.cancel(interruption);
  }

  protected call(body: Body<never, unknown>, ctx: ContextRuntime): unknown {
    return body(ctx);
  }

  protected cancel(interruption: Interrupt): void {
    if (nesting >= DEEPEST_NESTING) {
      sharedScheduler.schedule({ run: () => this.cancel(interruption) });
      return;
    }
    nesting++;
    this.cancelNow(interruption);
    nesting--;
  }

  protected cancelNow(interruption: Interrupt): void {
    super.interrupt(interruption);
  }

  /** Gives the wrapper's result, or throws. `cause` is empty if the body has returned and the caller is not cancelled. */
  protected finish(value: unknown, cause: Cause<unknown>): unknown {
    return cause === empty ? value : this.reject(cause);
  }

  protected reject(cause: Cause<unknown>): never {
    // Whoever cancelled the work knows about it, so a promise that nobody awaits must not take the process down.
    if (principal(cause)._tag === "Interrupt") this.promise?.catch(ignore);
    throw throwable(this, cause);
  }

  /** Ends as `rest` does, which is another wrapper's promise. */
  protected follow(rest: Promise<unknown>): Promise<unknown> {
    return rest.then(undefined, (error) => {
      if (this.outer?.check()?.reason === error) this.promise?.catch(ignore);
      throw error;
    });
  }

  private settle(value: unknown, cause: Cause<unknown>): unknown {
    const { outerInterruption } = this;
    this.outer?.unsubscribe(this);
    sharedScheduler.charge(COST);
    return this.finish(value, outerInterruption ? sequential(outerInterruption, cause) : cause);
  }
}
