const RING = 512;

/**
 * Items by their rising numbers, of which most are soon deleted. Those go through a ring. In a `Map`, their coming and
 * going kept them alive through young collections, which took a third of a call's time.
 */
export class Numbered<Item extends { readonly id: number }> {
  private readonly ring = new Array<Item | undefined>(RING).fill(undefined);
  /** Those that a later one has pushed out of the ring. */
  private readonly older = new Map<number, Item>();

  add(item: Item): void {
    const displaced = this.ring[item.id % RING];
    if (displaced) this.older.set(displaced.id, displaced);
    this.ring[item.id % RING] = item;
  }

  get(id: number): Item | undefined {
    const item = this.ring[id % RING];
    return item?.id === id ? item : this.older.get(id);
  }

  delete(id: number): void {
    if (this.ring[id % RING]?.id === id) this.ring[id % RING] = undefined;
    else this.older.delete(id);
  }

  /** Oldest first. */
  all(): Item[] {
    return [...this.older.values(), ...this.ring.filter((item) => item !== undefined)].sort((a, b) => a.id - b.id);
  }
}
