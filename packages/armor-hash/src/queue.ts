import { HashQueueFullError } from "./errors.js";
import { limits } from "./limits.js";

interface Waiter {
  readonly memory: number;
  readonly admit: () => void;
}

// A Set keeps the order of arrival, and lets an aborted call leave from the middle.
const waiting = new Set<Waiter>();
const inFlight = { count: 0, memory: 0 };

/**
 * Runs `work` once a thread and `memory` KiB of the budget are free. Calls start strictly in order, so small hashes
 * cannot starve a large one. `signal` ends the wait only: native work cannot be stopped, and keeps its share to the end.
 */
export async function inTurn<A>(memory: number, signal: AbortSignal | undefined, work: () => Promise<A>): Promise<A> {
  signal?.throwIfAborted();
  if (waiting.size === 0 && hasRoom(memory)) reserve(memory);
  else await waitForRoom(memory, signal);
  try {
    return await work();
  } finally {
    release(memory);
  }
}

function waitForRoom(memory: number, signal: AbortSignal | undefined): Promise<void> {
  if (waiting.size >= limits.queue) throw new HashQueueFullError(limits.queue);
  return new Promise((resolve, reject) => {
    const waiter: Waiter = {
      memory,
      admit() {
        signal?.removeEventListener("abort", leave);
        resolve();
      },
    };
    function leave(): void {
      waiting.delete(waiter);
      reject(signal?.reason);
      // Deferred, so that other calls on the same signal leave before the gap is offered to them.
      queueMicrotask(admitWaiters);
    }
    signal?.addEventListener("abort", leave, { once: true });
    waiting.add(waiter);
  });
}

function admitWaiters(): void {
  for (const waiter of waiting) {
    if (!hasRoom(waiter.memory)) return;
    waiting.delete(waiter);
    reserve(waiter.memory);
    waiter.admit();
  }
}

function hasRoom(memory: number): boolean {
  // A call that was accepted before the budget shrank below its size runs alone, rather than never.
  if (inFlight.count === 0) return true;
  return inFlight.count < limits.concurrency && inFlight.memory + memory <= limits.memoryBudget;
}

function reserve(memory: number): void {
  inFlight.count += 1;
  inFlight.memory += memory;
}

function release(memory: number): void {
  inFlight.count -= 1;
  inFlight.memory -= memory;
  admitWaiters();
}
