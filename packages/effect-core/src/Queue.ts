import { Inlet, type Overflow } from "./coordination/inlet.js";
import { Outlet } from "./coordination/outlet.js";
import { asVoid, map } from "./effect/compose.js";
import { none, type Option, some } from "./Option.js";
import { dual } from "./runtime/dual.js";
import { type Effect, sync } from "./runtime/primitive.js";

/** Something to take items from: a queue, or a subscription to a `PubSub`. */
export interface Dequeue<out A> {
  /** Exists only for the compiler. */
  readonly "~take": () => A;
}

/** Something to offer items to. */
export interface Enqueue<in A> {
  /** Exists only for the compiler. */
  readonly "~offer": (item: A) => void;
}

/** A first-in, first-out queue between fibers. An interrupted taker loses no item. */
export interface Queue<in out A> extends Dequeue<A>, Enqueue<A> {}

type AnyEnd = Dequeue<unknown> | Enqueue<never>;

/** A queue is an outlet that has its inlet to itself, so the two shut down together. */
class QueueRuntime<A> extends Outlet<A> {
  override shutdown(): void {
    this.inlet.shutdown();
  }
}

const outletOf = <A>(self: Dequeue<A> | Enqueue<A> | AnyEnd): Outlet<A> => self as unknown as Outlet<A>;

const make = <A>(capacity: number, overflow: Overflow): Effect<Queue<A>> =>
  sync(() => new QueueRuntime(new Inlet<A>(capacity, overflow)) as unknown as Queue<A>);

/** A queue whose `offer` waits while it is full. */
export const bounded = <A>(capacity: number): Effect<Queue<A>> => make(capacity, "wait");

/** A queue limited only by memory. */
export const unbounded = <A>(): Effect<Queue<A>> => make(Number.POSITIVE_INFINITY, "wait");

/** A queue that refuses new items while it is full: `offer` then gives `false`. */
export const dropping = <A>(capacity: number): Effect<Queue<A>> => make(capacity, "drop-newest");

/** A queue that drops its oldest item to make room. */
export const sliding = <A>(capacity: number): Effect<Queue<A>> => make(capacity, "drop-oldest");

/** Adds an item, and gives whether it went in. */
export const offer: {
  <A>(item: A): (self: Enqueue<A>) => Effect<boolean>;
  <A>(self: Enqueue<A>, item: A): Effect<boolean>;
} = /* @__PURE__ */ dual(2, (self, item) => outletOf(self).inlet.offer(item));

/** Adds items in order, and gives whether all went in. */
export const offerAll: {
  <A>(items: Iterable<A>): (self: Enqueue<A>) => Effect<boolean>;
  <A>(self: Enqueue<A>, items: Iterable<A>): Effect<boolean>;
} = /* @__PURE__ */ dual(2, (self, items) => outletOf(self).inlet.offerAll(items));

/** Adds an item from outside any effect, without waiting. Returns whether it went in. */
export const unsafeOffer: {
  <A>(item: A): (self: Enqueue<A>) => boolean;
  <A>(self: Enqueue<A>, item: A): boolean;
} = /* @__PURE__ */ dual(2, (self, item) => outletOf(self).inlet.tryOffer(item));

/** Takes the oldest item, and waits if there is none. */
export const take = <A>(self: Dequeue<A>): Effect<A> => outletOf<A>(self).take;

/** Takes at most `most` items, without waiting. */
export const takeUpTo: {
  (most: number): <A>(self: Dequeue<A>) => Effect<A[]>;
  <A>(self: Dequeue<A>, most: number): Effect<A[]>;
} = /* @__PURE__ */ dual(2, (self, most) => outletOf(self).takeUpTo(most));

/** Takes all the items that are there, without waiting. */
export const takeAll = <A>(self: Dequeue<A>): Effect<A[]> => outletOf<A>(self).takeUpTo(Number.POSITIVE_INFINITY);

/** Takes the oldest item if there is one, without waiting. */
export const poll = <A>(self: Dequeue<A>): Effect<Option<A>> =>
  map(outletOf(self).takeUpTo(1), (items) => (items.length > 0 ? some(items[0] as A) : none()));

/** The number of items, plus waiting offers, minus waiting takers. */
export const size = (self: AnyEnd): Effect<number> =>
  sync(() => {
    const { size, inlet } = outletOf(self);
    return size + inlet.blocked.size;
  });

/** Interrupts all who wait to offer or take, now and later. Items still in the queue are dropped. */
export const shutdown = (self: AnyEnd): Effect<void> => sync(() => outletOf(self).shutdown());

/** Whether the queue has been shut down. */
export const isShutdown = (self: AnyEnd): Effect<boolean> => sync(() => outletOf(self).closed.value !== undefined);

/** Waits until the queue is shut down. */
export const awaitShutdown = (self: AnyEnd): Effect<void> => asVoid(outletOf(self).closed.opened);
