export interface Linked<Item> {
  previous: Item | undefined;
  next: Item | undefined;
}

/** A first-in, first-out list that any item can leave in constant time. The items hold the links. */
export class Line<Item extends Linked<Item>> {
  first: Item | undefined = undefined;
  size = 0;
  private last: Item | undefined = undefined;

  push(item: Item): void {
    item.previous = this.last;
    if (this.last) this.last.next = item;
    else this.first = item;
    this.last = item;
    this.size++;
  }

  /** The item must be in this line. */
  remove(item: Item): void {
    const { previous, next } = item;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    item.previous = item.next = undefined;
    this.size--;
  }

  moveToBack(item: Item): void {
    this.remove(item);
    this.push(item);
  }
}
