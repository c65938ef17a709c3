/** A double-ended queue on a ring buffer that grows as needed and lets go of its memory when it empties. */
export class Deque<Item> {
  size = 0;
  private head = 0;
  private ring: (Item | undefined)[] = [];

  push(item: Item): void {
    if (this.size === this.ring.length) this.grow();
    this.ring[this.slot(this.size++)] = item;
  }

  unshift(item: Item): void {
    if (this.size === this.ring.length) this.grow();
    this.head = this.slot(-1);
    this.ring[this.head] = item;
    this.size++;
  }

  /** Removes the first item. There must be one. */
  shift(): Item {
    const slot = this.head;
    this.head = this.slot(1);
    return this.remove(slot);
  }

  /** Removes the last item. There must be one. */
  pop(): Item {
    return this.remove(this.slot(this.size - 1));
  }

  private slot(offset: number): number {
    return (this.head + offset) & (this.ring.length - 1);
  }

  private remove(slot: number): Item {
    const item = this.ring[slot] as Item;
    this.ring[slot] = undefined;
    if (--this.size === 0 && this.ring.length > 1024) this.ring = [];
    return item;
  }

  private grow(): void {
    const ring = new Array<Item | undefined>(this.size * 2 || 8);
    for (let offset = 0; offset < this.size; offset++) ring[offset] = this.ring[this.slot(offset)];
    this.ring = ring;
    this.head = 0;
  }
}
