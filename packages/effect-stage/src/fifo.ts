/** A queue that moves items in bulk. */
export class Fifo<Item> {
  private items: Item[] = [];
  private head = 0;

  get size(): number {
    return this.items.length - this.head;
  }

  peek(): Item | undefined {
    return this.items[this.head];
  }

  push(item: Item): void {
    this.items.push(item);
  }

  pushAll(items: readonly Item[]): void {
    if (this.items.length === 0) this.items = items.slice();
    else for (const item of items) this.items.push(item);
  }

  /** Removes up to `count` of the oldest. */
  take(count = this.size): Item[] {
    const { items, head } = this;
    const end = Math.min(items.length, head + count);
    // Taken items are let go once they are half of the array, which keeps the cost for each constant.
    if (end * 2 >= items.length) {
      this.items = items.slice(end);
      this.head = 0;
    } else this.head = end;
    return head === 0 && end === items.length ? items : items.slice(head, end);
  }

  /** Removes up to `count` of the newest. */
  takeLast(count: number): Item[] {
    return this.items.splice(Math.max(this.head, this.items.length - count));
  }
}
