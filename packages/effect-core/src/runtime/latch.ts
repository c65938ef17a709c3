import { List } from "./list.js";
import { type Effect, succeed, wait } from "./primitive.js";

/** A value that is set once, and those who wait for it. */
export class Latch<Value extends object> {
  value: Value | undefined = undefined;
  private observers: List<(value: Value) => void> | undefined = undefined;

  get waiting(): number {
    return this.observers?.size ?? 0;
  }

  /** Returns whether this was the first value. */
  open(value: Value): boolean {
    if (this.value !== undefined) return false;
    this.value = value;
    const { observers } = this;
    while (observers?.size) observers.shift()?.(value);
    return true;
  }

  /** Calls `observer`, which must not throw, now or when the value is set. Returns a function that withdraws it. */
  observe(observer: (value: Value) => void): () => void {
    if (this.value !== undefined) {
      observer(this.value);
      return () => {};
    }
    this.observers ??= new List();
    const node = this.observers.push(observer);
    return () => void this.observers?.remove(node);
  }

  /** Waits for the value, and goes on with the effect that `next` makes of it. */
  await<A, E>(next: (value: Value) => Effect<A, E>): Effect<A, E> {
    return wait((fiber) => {
      const { ticket } = fiber;
      fiber.cancel = this.observe((value) => fiber.resume(ticket, next(value)));
    });
  }

  get opened(): Effect<Value> {
    return this.await(succeed);
  }
}
