import type { Batch, Change } from "./messages.js";

/** How far this node has followed one peer's feed. */
export class Replica {
  /** Those that the peer has bids for. */
  readonly keys = new Set<string>();
  /** The peer's version that this node has, or 0 while it has no complete list. */
  through = 0;
  #lastId = 0;
  /** While a new list comes in: the keys of the old one that it has not named yet. They stay until it is complete. */
  #unconfirmed = new Set<string>();

  get isEmpty(): boolean {
    return this.#lastId === 0;
  }

  /** The changes to make, or `undefined` if the batch builds on one that never came. */
  follow({ id, after, changes, through }: Batch): readonly Change[] | undefined {
    if (id <= this.#lastId) return [];
    if (after === 0) this.#unconfirmed = new Set(this.keys);
    else if (after !== this.#lastId) return undefined;
    this.#lastId = id;
    this.through = through;
    for (const [key] of changes) this.#unconfirmed.delete(key);
    const all = [...changes];
    if (through > 0) {
      for (const key of this.#unconfirmed) all.push([key]);
      this.#unconfirmed.clear();
    }
    for (const change of all) {
      if (change.length === 1) this.keys.delete(change[0]);
      else this.keys.add(change[0]);
    }
    return all;
  }
}
