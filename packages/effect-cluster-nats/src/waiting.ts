import { setTimeout as sleep } from "node:timers/promises";
import { Unavailable } from "./failures.js";

/** How long the broker gets for one step. */
export const PATIENCE_MS = 2000;

/** Between attempts while it is unavailable. */
export const RETRY_MS = 100;

/** Sleeps, and gives whether to go on. */
export const pause = (millis: number, signal: AbortSignal): Promise<boolean> =>
  sleep(millis, true, { signal }).catch(() => false);

/** Waits for work that may fail or take too long, when neither matters. */
export function atMost(millis: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.min(millis, 2 ** 31 - 1));
    const done = (): void => resolve(clearTimeout(timer));
    work.then(done, done);
  });
}

/** Lets code wait until something about a changing state is true. */
export class Condition {
  readonly #waiters = new Set<() => void>();
  #isDue = false;

  /** Rejects if `isMet` stays false for too long. */
  until(isMet: () => boolean, otherwise: string): Promise<void> {
    if (isMet()) return Promise.resolve();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#waiters.delete(check);
        reject(new Unavailable(otherwise));
      }, PATIENCE_MS);
      const check = (): void => {
        if (!isMet()) return;
        this.#waiters.delete(check);
        resolve(clearTimeout(timer));
      };
      this.#waiters.add(check);
    });
  }

  /** Waiters look once for a whole burst of changes, so that a thousand claims do not cost a million checks. */
  notify(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      for (const check of this.#waiters) check();
    });
  }
}
