import { admitting } from "./admission/doors.js";
import { Line } from "./admission/line.js";
import { type Pass, Waiter } from "./admission/pass.js";
import { UNNAMED, wholeNumber } from "./checks.js";
import { BulkheadFullError, withoutStack } from "./errors.js";
import type { Policy } from "./Policy.js";

export interface Options {
  /** Shown in errors. */
  readonly name?: string | undefined;
  /** How many calls may run at once. */
  readonly concurrency: number;
  /** How many more may wait, in order. Default 0. */
  readonly queue?: number | undefined;
}

/** Limits how many calls run at once, so that one slow dependency cannot take up the whole process. */
export interface Bulkhead extends Policy<BulkheadFullError> {
  readonly name: string;
  /** How many calls hold a slot. */
  readonly running: number;
  /** How many calls are queued. */
  readonly waiting: number;
}

/** Makes a bulkhead. A call keeps its slot until it has really ended, also after it has been cancelled. */
export function make(options: Options): Bulkhead {
  const { name = UNNAMED } = options;
  const concurrency = wholeNumber("concurrency", options.concurrency, 1);
  const queue = wholeNumber("queue", options.queue ?? 0, 0);
  const waiters = new Line<Waiter>();
  let running = 0;

  // The slot goes straight to the next waiter, so that a newcomer cannot take it first.
  function release(): void {
    const next = waiters.first;
    if (next === undefined) running--;
    else {
      waiters.remove(next);
      next.grant();
    }
  }

  const slot: Pass = { end: release };
  const withdraw = (waiter: Waiter): void => (waiter.granted ? release() : waiters.remove(waiter));

  function admit(): Pass | Waiter | BulkheadFullError {
    if (running < concurrency) {
      running++;
      return slot;
    }
    if (waiters.size >= queue) return withoutStack(BulkheadFullError, { policyName: name });
    const waiter = new Waiter(slot, 1, withdraw);
    waiters.push(waiter);
    return waiter;
  }

  return {
    name,
    get running() {
      return running;
    },
    get waiting() {
      return waiters.size;
    },
    ...admitting(admit),
  };
}
