import type { Claim, Registry } from "./backend.js";
import { Listeners } from "./listeners.js";

/** The half of a `Registry` that is read. A backend extends it, and calls `show` with what it learns. */
export class RegistryView implements Pick<Registry, "get" | "entries" | "subscribe"> {
  readonly #claims = new Map<string, Claim>();
  readonly #listeners = new Listeners<[string, Claim | undefined]>();

  get(key: string): Claim | undefined {
    return this.#claims.get(key);
  }

  entries(): Iterable<readonly [string, Claim]> {
    return this.#claims.entries();
  }

  subscribe(listener: (key: string, claim: Claim | undefined) => void): () => void {
    return this.#listeners.add(listener);
  }

  /** Sets or clears a key. Subscribers hear of it only if that is a change. */
  protected show(key: string, claim: Claim | undefined): void {
    const shown = this.#claims.get(key);
    if (shown?.holder === claim?.holder && shown?.value === claim?.value) return;
    if (claim) this.#claims.set(key, claim);
    else this.#claims.delete(key);
    this.#listeners.emit(key, claim);
  }
}
