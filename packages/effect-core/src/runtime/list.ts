export interface Node<Item> {
  readonly item: Item;
  previous: Node<Item> | undefined;
  next: Node<Item> | undefined;
  listed: boolean;
}

/** A first-in, first-out list that any item can leave in constant time: waiters give up in any order. */
export class List<Item> {
  size = 0;
  private head: Node<Item> | undefined = undefined;
  private tail: Node<Item> | undefined = undefined;

  get first(): Item | undefined {
    return this.head?.item;
  }

  push(item: Item): Node<Item> {
    const node: Node<Item> = { item, previous: this.tail, next: undefined, listed: true };
    if (this.tail) this.tail.next = node;
    else this.head = node;
    this.tail = node;
    this.size++;
    return node;
  }

  /** Returns whether the node was still in the list. */
  remove(node: Node<Item>): boolean {
    if (!node.listed) return false;
    if (node.previous) node.previous.next = node.next;
    else this.head = node.next;
    if (node.next) node.next.previous = node.previous;
    else this.tail = node.previous;
    node.listed = false;
    node.previous = node.next = undefined;
    this.size--;
    return true;
  }

  shift(): Item | undefined {
    const { head } = this;
    if (head) this.remove(head);
    return head?.item;
  }

  toArray(): Item[] {
    const items: Item[] = [];
    for (let node = this.head; node; node = node.next) items.push(node.item);
    return items;
  }

  /** Empties the list, and returns what it held. */
  drain(): Item[] {
    const items: Item[] = [];
    while (this.size > 0) items.push(this.shift() as Item);
    return items;
  }
}
