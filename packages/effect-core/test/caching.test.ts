import { Batcher, Cache, Effect, Either, Exit, Fiber, TestClock } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { journal, runVirtual } from "./support.js";

const run = <A>(body: () => Generator<Effect<unknown, unknown>, A, never>) => runVirtual(Effect.gen(body));
const together = { concurrency: "unbounded" } as const;

function slowCache(capacity = 10) {
  const { events, note } = journal();
  const lookup = (key: string) =>
    note(key).pipe(
      Effect.zipRight(Effect.sleep(10)),
      Effect.as(key.toUpperCase()),
      Effect.onInterrupt(() => note("stopped")),
    );
  return { events, make: Cache.make({ capacity, timeToLive: 100, lookup }) };
}

const afterLookup = <A, E>(effect: Effect<A, E>) =>
  Effect.fork(effect).pipe(Effect.tap(TestClock.adjust(10)), Effect.flatten);

describe("caches", () => {
  it("share one lookup, and keep its outcome for the time to live", () =>
    run(function* () {
      const { events, make } = slowCache();
      const cache = yield* make;
      expect(yield* afterLookup(Effect.all([cache.get("a"), cache.get("a")], together))).toEqual(["A", "A"]);
      yield* TestClock.adjust(99);
      expect([yield* cache.get("a"), events.length]).toEqual(["A", 1]);
      yield* TestClock.adjust(1);
      expect([yield* cache.contains("a"), yield* afterLookup(cache.get("a")), events.length]).toEqual([false, "A", 2]);
    }));

  it("stop a lookup only when its last waiter leaves, and never keep the interruption", () =>
    run(function* () {
      const { events, make } = slowCache();
      const cache = yield* make;
      const [first, second] = [yield* Effect.fork(cache.get("a")), yield* Effect.fork(cache.get("a"))];
      yield* Effect.zipRight(TestClock.adjust(1), Fiber.interrupt(first));
      expect(events).toEqual(["a"]);
      yield* Fiber.interrupt(second);
      expect([yield* afterLookup(cache.get("a")), events]).toEqual(["A", ["a", "stopped", "a"]]);
    }));

  it("drop the key that was used longest ago", () =>
    run(function* () {
      const cache = yield* slowCache(2).make;
      yield* Effect.all([cache.set("a", "1"), cache.set("b", "2"), cache.get("a"), cache.set("c", "3")]);
      expect(yield* Effect.forEach(["a", "b", "c"], cache.contains)).toEqual([true, false, true]);
      expect(yield* Effect.zipRight(cache.invalidateAll, cache.size)).toBe(0);
    }));

  it("do not let a lookup overwrite what was set or invalidated meanwhile", () =>
    run(function* () {
      const cache = yield* slowCache().make;
      const pending = yield* Effect.fork(Effect.all([cache.get("a"), cache.get("b")], together));
      yield* Effect.all([TestClock.adjust(1), cache.set("a", "newer"), cache.invalidate("b"), TestClock.adjust(9)]);
      expect([yield* pending, yield* cache.get("a"), yield* cache.contains("b")]).toEqual([["A", "B"], "newer", false]);
    }));

  it("keep a failure, in cached and cachedWithTTL too", () =>
    run(function* () {
      let runs = 0;
      const failing = Effect.suspend(() => Effect.fail(++runs));
      const both = Effect.forEach(
        [yield* Effect.cached(failing), yield* Effect.cachedWithTTL(failing, 10)],
        Effect.exit,
      );
      expect([yield* both, yield* both]).toEqual(Array(2).fill([1, 2].map(Exit.fail)));
      expect(yield* Effect.zipRight(TestClock.adjust(10), both)).toEqual([1, 3].map(Exit.fail));
    }));
});

describe("batchers", () => {
  function doubler(options: { maxSize?: number; window?: number } = {}) {
    const { events, note } = journal();
    const load = (keys: readonly number[]) => Effect.as(note(keys), new Map(keys.map((key) => [key, key * 2])));
    return { calls: events, make: Batcher.make({ load, ...options }) };
  }

  it("make one call for concurrent loads, without duplicates and within the size", () =>
    run(function* () {
      const { calls, make } = doubler({ maxSize: 3 });
      expect(yield* Effect.forEach([1, 2, 1, 3, 4], (yield* make).get, together)).toEqual([2, 4, 2, 6, 8]);
      expect(calls).toEqual([[1, 2, 3], [4]]);
    }));

  it("gather keys for the length of a window", () =>
    run(function* () {
      const { calls, make } = doubler({ window: 5 });
      const batcher = yield* make;
      yield* afterLookup(Effect.all([batcher.get(1), Effect.delay(batcher.get(2), 4)], together));
      expect(calls).toEqual([[1, 2]]);
    }));

  it("give each key its own result", () =>
    run(function* () {
      const batcher = yield* Batcher.make({
        load: (_: readonly string[]) =>
          Effect.succeed(
            new Map([
              ["ok", Either.right(1)],
              ["bad", Either.left("no")],
            ] as [string, Either.Either<number, string>][]),
          ),
      });
      const results = yield* Effect.forEach(
        ["ok", "bad", "absent"],
        (key) => Effect.either(batcher.get(key)),
        together,
      );
      expect(results).toMatchObject([
        { right: 1 },
        { left: "no" },
        { left: { message: "The bulk call gave no result for absent." } },
      ]);
    }));

  it("make no call for a batch that everyone has left, and start a new one", () =>
    run(function* () {
      const { calls, make } = doubler({ window: 5 });
      const batcher = yield* make;
      yield* Effect.race(batcher.get(1), Effect.void);
      expect([yield* afterLookup(batcher.get(2)), calls]).toEqual([4, [[2]]]);
    }));
});
