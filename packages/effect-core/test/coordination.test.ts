import { Deferred, Effect, Exit, Fiber, Option, PubSub, Queue, Ref, Scheduler } from "@keelson/effect-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { journal } from "./support.js";

const run = <A>(body: () => Generator<Effect<unknown, unknown, any>, A, never>) =>
  Effect.runPromise(Effect.scoped(Effect.gen(body)) as Effect<A>);
const settle = Scheduler.quiet();
const yields = (count: number) => Effect.forEach(Array.from({ length: count }), Effect.yieldNow);

describe("queues", () => {
  it("overflow as their kind says", () =>
    run(function* () {
      for (const [make, accepted, kept] of [
        [Queue.dropping, false, [1, 2]],
        [Queue.sliding, true, [2, 3]],
      ] as const) {
        const queue = yield* make<number>(2);
        expect([yield* Queue.offerAll(queue, [1, 2, 3]), yield* Queue.takeAll(queue)]).toEqual([accepted, kept]);
      }
    }));

  it("make offers wait in order while a bounded one is full", () =>
    run(function* () {
      const queue = yield* Queue.bounded<number>(1);
      const offers = yield* Effect.forEach([1, 2, 3, 4], (n) => Effect.fork(Queue.offer(queue, n)));
      yield* settle;
      expect([yield* Queue.size(queue), Queue.unsafeOffer(queue, 5)]).toEqual([4, false]);
      yield* Fiber.interrupt(offers[2]!);
      expect(yield* Effect.all([Queue.take(queue), Queue.take(queue), Queue.poll(queue), Queue.poll(queue)])).toEqual([
        1,
        2,
        Option.some(4),
        Option.none(),
      ]);
    }));

  it("hand over directly at capacity 0", () =>
    run(function* () {
      const queue = yield* Queue.bounded<number>(0);
      expect(yield* Effect.all([Queue.offer(queue, 1), Queue.take(queue)], { concurrency: 2 })).toEqual([true, 1]);
      expect(yield* Effect.all([Queue.take(queue), Queue.offer(queue, 2)], { concurrency: 2 })).toEqual([2, true]);
    }));

  it("interrupt their waiters at shutdown", () =>
    run(function* () {
      const [empty, full] = [yield* Queue.bounded<number>(0), yield* Queue.bounded<number>(0)];
      const waiters = [yield* Effect.fork(Queue.take(empty)), yield* Effect.fork(Queue.offer(full, 1))];
      yield* Effect.all([settle, Queue.shutdown(empty), Queue.shutdown(full), Queue.awaitShutdown(full)]);
      const exits = yield* Effect.forEach([...waiters, Queue.take(empty), Queue.offer(empty, 1)], (effect) =>
        Effect.exit<unknown, never, never>(effect),
      );
      expect(exits.map(Exit.isInterrupted)).toEqual([true, true, true, true]);
    }));

  it("put items back in order when woken takers are interrupted", () =>
    run(function* () {
      const queue = yield* Queue.unbounded<number>();
      const takers = yield* Effect.forEach([1, 2], () => Effect.fork(Queue.take(queue)));
      yield* Effect.zipRight(settle, Queue.offerAll(queue, [1, 2, 3]));
      for (const taker of takers) taker.unsafeInterrupt();
      expect(yield* Queue.takeAll(queue)).toEqual([1, 2, 3]);
    }));
});

describe("wherever an interrupt lands", () => {
  const plans = fc.array(fc.record({ start: fc.nat(6), stop: fc.nat(12), size: fc.integer({ min: 1, max: 3 }) }), {
    minLength: 1,
    maxLength: 8,
  });
  const interruptedAt = (stop: number, effect: Effect<unknown>) => Effect.race(effect, yields(stop));
  const seeded = { seed: 7, numRuns: 300 };

  it("a queue loses no item", () =>
    fc.assert(
      fc.asyncProperty(plans, fc.nat(3), (plan, capacity) =>
        run(function* () {
          const queue = yield* Queue.bounded<number>(capacity);
          const taken: number[] = [];
          const producer = yield* Effect.fork(
            Effect.forEach(plan, ({ size }, n) => Effect.zipRight(yields(size), Queue.offer(queue, n))),
          );
          const take = Effect.map(Queue.take(queue), (item) => taken.push(item));
          yield* Effect.forEach(plan, ({ start, stop }) => interruptedAt(stop, Effect.zipRight(yields(start), take)), {
            concurrency: "unbounded",
          });
          while (taken.length < plan.length) yield* take;
          yield* producer;
          expect(taken.toSorted()).toEqual(plan.map((_, n) => n));
        }),
      ),
      seeded,
    ));

  it("a semaphore gets its permits back, and never gives out too many", () =>
    fc.assert(
      fc.asyncProperty(plans, (plan) =>
        run(function* () {
          const semaphore = yield* Effect.makeSemaphore(3);
          const held = yield* Ref.make(0);
          const hold = (size: number) =>
            Effect.acquireUseRelease(
              Ref.updateAndGet(held, (n) => n + size),
              (now) => Effect.map(yields(2), () => expect(now).toBeLessThanOrEqual(3)),
              () => Ref.update(held, (n) => n - size),
            );
          yield* Effect.forEach(
            plan,
            ({ start, stop, size }) =>
              interruptedAt(stop, Effect.zipRight(yields(start), semaphore.withPermits(size)(hold(size)))),
            { concurrency: "unbounded" },
          );
          expect(yield* semaphore.release(0)).toBe(3);
        }),
      ),
      seeded,
    ));
});

describe("semaphores", () => {
  it("serve waiters in order, and move on when the first gives up", () =>
    run(function* () {
      const { events, note } = journal();
      const semaphore = yield* Effect.makeSemaphore(2);
      yield* semaphore.take(1);
      const large = yield* Effect.fork(semaphore.withPermits(2)(note("large")));
      const small = yield* Effect.fork(semaphore.withPermits(1)(note("small")));
      yield* settle;
      expect([events, yield* semaphore.withPermitsIfAvailable(1)(Effect.void)]).toEqual([[], Option.none()]);
      yield* Effect.all([Fiber.interrupt(large), small]);
      expect(events).toEqual(["small"]);
    }));
});

describe("pub-subs", () => {
  it("give each subscriber what is published while it is subscribed", () =>
    run(function* () {
      const hub = yield* PubSub.unbounded<number>();
      yield* PubSub.publish(hub, 0);
      const [first, second] = [yield* PubSub.subscribe(hub), yield* PubSub.subscribe(hub)];
      yield* PubSub.publishAll(hub, [1, 2]);
      expect([yield* Queue.takeAll(first), yield* Queue.takeAll(second)]).toEqual([
        [1, 2],
        [1, 2],
      ]);
    }));

  it("hold a publisher back for the slowest subscriber, until it leaves", () =>
    run(function* () {
      const hub = yield* PubSub.bounded<number>(1);
      const leave = yield* Deferred.make<void>();
      const fast = yield* PubSub.subscribe(hub);
      yield* Effect.fork(Effect.scoped(Effect.zipRight(PubSub.subscribe(hub), leave)));
      yield* Effect.fork(PubSub.publishAll(hub, [1, 2]));
      expect([yield* Queue.take(fast), yield* Effect.zipRight(settle, Queue.takeAll(fast))]).toEqual([1, []]);
      yield* Deferred.succeed(leave, undefined);
      expect(yield* Queue.take(fast)).toBe(2);
    }));
});

describe("deferreds", () => {
  it("keep their first outcome for every waiter", () =>
    run(function* () {
      const deferred = yield* Deferred.make<number, string>();
      const early = yield* Effect.fork(Effect.exit(Deferred.await(deferred)));
      expect(yield* Effect.all([Deferred.fail(deferred, "no"), Deferred.succeed(deferred, 1)])).toEqual([true, false]);
      expect([yield* early, yield* Effect.exit(deferred)]).toEqual([Exit.fail("no"), Exit.fail("no")]);
    }));
});
