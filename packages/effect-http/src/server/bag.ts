interface Slot<A> {
  readonly item: A;
  index: number;
}

/**
 * Items that come and go with each request, in no order. A long-lived `Set` replaces its table as they do, and the old
 * tables keep removed items alive until a full collection: measured, that was a fifth of a server's time in the collector.
 */
export class Bag<A> {
  readonly #slots: Slot<A>[] = [];

  get size(): number {
    return this.#slots.length;
  }

  get items(): A[] {
    return this.#slots.map(({ item }) => item);
  }

  /** Returns a function that removes the item again. Call that once. */
  add(item: A): () => void {
    const slot = { item, index: this.#slots.length };
    this.#slots.push(slot);
    return () => {
      const last = this.#slots.pop();
      if (last === undefined || last === slot) return;
      last.index = slot.index;
      this.#slots[slot.index] = last;
    };
  }
}
