interface Waiter {
  readonly holds: () => boolean;
  readonly end: () => void;
}

/** Lets async code wait for a state machine to get somewhere. Whoever drives the machine calls `check`. */
export class Conditions {
  readonly #waiters = new Set<Waiter>();

  /** Resolves once `holds()`, or after `millis` if it never does. */
  until(holds: () => boolean, millis: number): Promise<void> {
    if (holds()) return Promise.resolve();
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.#waiters.delete(waiter);
        resolve();
      };
      const waiter = { holds, end };
      const timer = setTimeout(end, millis);
      this.#waiters.add(waiter);
    });
  }

  check(): void {
    for (const { holds, end } of this.#waiters) if (holds()) end();
  }
}
