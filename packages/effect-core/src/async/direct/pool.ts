import { ContextRuntime } from "../../context/context.js";
import { causeOfRejection } from "../../effect/from-async.js";
import { Cancellation } from "../../runtime/cancellation.js";
import {
  type Cause,
  empty,
  type Interrupt,
  interrupt,
  leafValue,
  leaves,
  parallel,
  sequential,
} from "../../runtime/cause.js";
import { sharedScheduler } from "../../runtime/scheduler.js";
import { COST, DirectRun } from "./run.js";

/** A longer list needs fibers, which let timers and I/O have their turn in between. */
export const MOST_DIRECT_ITEMS = 1024;

export type Each = (ctx: ContextRuntime, item: unknown, index: number) => unknown;

/** Calls a function for each item, some at a time. The first throw cancels the other calls. */
class Pool extends DirectRun {
  private readonly results: unknown[];
  private readonly running: (Cancellation | undefined)[] = [];
  private live = 0;
  private failures: Cause<unknown> = empty;
  private onIdle: (results: unknown[]) => void = () => {};

  constructor(
    ctx: ContextRuntime,
    private readonly items: readonly unknown[],
    private readonly each: Each,
    private readonly limit: number,
  ) {
    super(ctx);
    this.results = items.slice();
  }

  work(): Promise<unknown[]> {
    return new Promise((resolve) => {
      this.onIdle = resolve;
      this.fill();
    });
  }

  protected override cancelNow(interruption: Interrupt): void {
    super.cancelNow(interruption);
    for (const cancellation of this.running) cancellation?.interrupt(interruption);
  }

  protected override finish(value: unknown, cause: Cause<unknown>): unknown {
    return super.finish(value, sequential(cause, this.failures));
  }

  private fill(): void {
    const { running, items } = this;
    while (running.length < items.length && this.live < this.limit && !this.check()) this.begin(running.length);
    if (this.live === 0) this.onIdle(this.results);
  }

  private begin(index: number): void {
    const cancellation = new Cancellation();
    const onError = (error: unknown): void => this.ended(index, undefined, causeOfRejection(error, cancellation));
    this.running.push(cancellation);
    this.live++;
    try {
      const result = this.each(new ContextRuntime(this.services, cancellation), this.items[index], index);
      Promise.resolve(result).then((value) => this.ended(index, value, empty), onError);
    } catch (error) {
      this.record(index, undefined, causeOfRejection(error, cancellation));
    }
  }

  private ended(index: number, value: unknown, cause: Cause<unknown>): void {
    this.record(index, value, cause);
    this.fill();
  }

  private record(index: number, value: unknown, cause: Cause<unknown>): void {
    this.running[index] = undefined;
    this.results[index] = value;
    this.live--;
    sharedScheduler.charge(COST);
    if (cause === empty) return;
    // Calls that waited for the same work throw the same error, which is passed on once.
    const isKnown =
      cause._tag === "Die" &&
      typeof cause.defect === "object" &&
      leaves(this.failures).some((leaf) => leafValue(leaf) === cause.defect);
    if (!isKnown) this.failures = parallel(this.failures, cause);
    if (!this.check()) this.cancel(interrupt());
  }
}

export function runPool<A>(ctx: ContextRuntime, items: readonly unknown[], each: Each, limit: number): Promise<A[]> {
  const pool = new Pool(ctx, items.slice(), each, limit);
  return pool.start(() => pool.work(), pool.services);
}
