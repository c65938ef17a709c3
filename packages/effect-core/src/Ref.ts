import { dual } from "./runtime/dual.js";
import { AsPrimitive, type Effect, EffectLike, sync } from "./runtime/primitive.js";

/** A value that fibers share and change, each change in one step. As an effect, it gives the value. */
export interface Ref<in out A> extends Effect<A> {
  /** Exists only for the compiler. */
  readonly "~ref": (value: A) => void;
}

class Cell<A> extends EffectLike<A, never> implements Ref<A> {
  declare readonly "~ref": (value: A) => void;

  constructor(public value: A) {
    super();
  }

  [AsPrimitive](): Effect<A> {
    return sync(() => this.value);
  }
}

/** Makes a ref. */
export const make = <A>(value: A): Effect<Ref<A>> => sync(() => new Cell(value));

/** Gives the value. */
export const get = <A>(self: Ref<A>): Effect<A> => (self as Cell<A>)[AsPrimitive]();

/** Stores the second of what `f` returns, and gives the first. */
export const modify: {
  <A, B>(f: (value: A) => readonly [B, A]): (self: Ref<A>) => Effect<B>;
  <A, B>(self: Ref<A>, f: (value: A) => readonly [B, A]): Effect<B>;
} = /* @__PURE__ */ dual(2, (self, f) =>
  sync(() => {
    const cell = self as Cell<unknown>;
    const [result, value] = f(cell.value);
    cell.value = value;
    return result;
  }),
);

/** Replaces the value. */
export const set: {
  <A>(value: A): (self: Ref<A>) => Effect<void>;
  <A>(self: Ref<A>, value: A): Effect<void>;
} = /* @__PURE__ */ dual(2, (self, value) => modify(self, () => [undefined, value]));

/** Replaces the value, and gives the old one. */
export const getAndSet: {
  <A>(value: A): (self: Ref<A>) => Effect<A>;
  <A>(self: Ref<A>, value: A): Effect<A>;
} = /* @__PURE__ */ dual(2, (self, value) => modify(self, (old) => [old, value]));

/** Changes the value. */
export const update: {
  <A>(f: (value: A) => A): (self: Ref<A>) => Effect<void>;
  <A>(self: Ref<A>, f: (value: A) => A): Effect<void>;
} = /* @__PURE__ */ dual(2, (self, f) => modify(self, (old) => [undefined, f(old)]));

interface Change {
  <A>(f: (value: A) => A): (self: Ref<A>) => Effect<A>;
  <A>(self: Ref<A>, f: (value: A) => A): Effect<A>;
}

/** Changes the value, and gives the old one. */
export const getAndUpdate: Change = /* @__PURE__ */ dual(2, (self, f) => modify(self, (old) => [old, f(old)]));

/** Changes the value, and gives the new one. */
export const updateAndGet: Change = /* @__PURE__ */ dual(2, (self, f) =>
  modify(self, (old) => {
    const value = f(old);
    return [value, value];
  }),
);
