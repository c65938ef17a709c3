import { Effect, emptyContext } from "@keelson/effect-core";
import { RateLimitError, RateLimiter } from "@keelson/effect-resilience";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { doors, settle, stage } from "./support.js";

const times = <A>(count: number, make: () => A) => Array.from({ length: count }, make);
const startTimes = (calls) => calls.map((call) => call.startedAt);

describe.each(doors)("a rate limiter, through %s", (_, door) => {
  it("lets a burst through, and then the others evenly and in order", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 10, interval: "1 second", burst: 2 });
    const calls = times(5, () => start(limiter));
    expect(clock.pending()).toEqual([100]);
    await clock.adjust("1 second");
    expect(startTimes(calls)).toEqual([0, 0, 100, 200, 300]);
    expect(clock.pending()).toEqual([]);
  });

  it("saves up no more than its burst", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 2, interval: 100 });
    await clock.adjust(5000);
    const calls = times(3, () => start(limiter));
    await clock.adjust(100);
    expect(startTimes(calls)).toEqual([5000, 5000, 5050]);
  });

  it("does not drift when a token takes no whole number of milliseconds", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 3, interval: "1 second" });
    const calls = times(93, () => start(limiter));
    await clock.adjust("1 minute");
    expect(calls.at(-1)!.startedAt).toBe(30_000);
  });

  it("refuses without a queue, takes nothing for it, and names the exact wait", async () => {
    const { clock, start, play } = stage(door);
    const limiter = RateLimiter.make({ name: "search", limit: 1, interval: "1 second", queue: 0 });
    await play(limiter, "f");
    await clock.adjust(400);
    const refusal = await start(limiter).succeed();
    expect(refusal).toBeInstanceOf(RateLimitError);
    expect(refusal.message).toBe('The rate limit "search" is used up. Try again in 600 ms.');
    await clock.adjust(599);
    expect(await start(limiter).succeed()).toMatchObject({ policyName: "search", retryAfterMs: 1 });
    await clock.adjust(1);
    expect(await start(limiter).succeed()).toBe("ok");
  });

  it("refuses when the queue is full, and counts those ahead in the wait", async () => {
    const { start } = stage(door);
    const limiter = RateLimiter.make({ limit: 1, interval: 100, queue: 2 });
    times(3, () => start(limiter));
    expect(await start(limiter).succeed()).toMatchObject({ retryAfterMs: 300 });
  });

  it("queues 1,024 calls by default", async () => {
    const { start } = stage(door);
    const limiter = RateLimiter.make({ limit: 1, interval: 100 });
    const calls = times(1026, () => start(limiter));
    await settle();
    expect(calls.findIndex((call) => call.error)).toBe(1025);
  });

  it("lets no cheap call overtake a costly one", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 10, interval: "1 second" });
    const calls = [start(limiter.withCost(8)), start(limiter.withCost(5)), start(limiter.withCost(0.5))];
    await clock.adjust("1 second");
    expect(startTimes(calls)).toEqual([0, 300, 350]);
  });

  it("gives a cancelled waiter no token, and moves the others up", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 10, interval: "1 second" });
    const calls = [10, 10, 1, 1, 1].map((cost) => start(limiter.withCost(cost)));
    await clock.adjust(150);
    await calls[3]!.cancel();
    await calls[1]!.cancel();
    await clock.adjust("1 second");
    expect(startTimes(calls)).toEqual([0, undefined, 150, undefined, 200]);
  });

  it("takes back the token of a waiter that is cancelled just as its turn comes", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 1, interval: 100 });
    const calls = times(3, () => start(limiter));
    clock.setTimer(100, () => void calls[1]!.cancel());
    await clock.adjust("1 second");
    expect(startTimes(calls)).toEqual([0, undefined, 100]);
  });

  it("leaves no timer when its last waiter is cancelled", async () => {
    const { clock, start } = stage(door);
    const limiter = RateLimiter.make({ limit: 1, interval: "1 hour" });
    start(limiter);
    await start(limiter).cancel();
    expect(clock.pending()).toEqual([]);
  });

  it("keeps order and rate, and serves everyone, whatever arrives or leaves", async () => {
    const step = fc.record({ gap: fc.nat(60), cost: fc.integer({ min: 1, max: 4 }), cancel: fc.option(fc.nat(20)) });
    const property = fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 25 }), async (steps) => {
      const { clock, start } = stage(door);
      const limiter = RateLimiter.make({ limit: 3, interval: 100, burst: 4 });
      const calls: any[] = [];
      for (const { gap, cost, cancel } of steps) {
        calls.push(Object.assign(start(limiter.withCost(cost)), { cost }));
        if (cancel !== null) calls[cancel]?.cancel();
        await clock.adjust(gap);
      }
      await clock.adjust("1 minute");
      expect(calls.filter((call) => call.startedAt === undefined && !call.error)).toEqual([]);
      const started = calls.filter((call) => call.startedAt !== undefined);
      expect(startTimes(started)).toEqual(startTimes(started).toSorted((a, b) => a - b));
      for (const [index, first] of started.entries()) {
        let tokens = 0;
        for (const last of started.slice(index)) {
          tokens += last.cost;
          expect(tokens * 100).toBeLessThanOrEqual(400 + 3 * (last.startedAt - first.startedAt));
        }
      }
    });
    await fc.assert(property, { seed: 8, numRuns: 60 });
  });
});

describe.each(doors)("a keyed rate limiter, through %s", (_, door) => {
  function keyed(options = {}) {
    const scene = stage(door);
    const limiter = RateLimiter.keyed({ limit: 1, interval: "1 minute", ...options });
    const allows = async (key) => (await scene.start(limiter.forKey(key)).succeed()) === "ok";
    return { ...scene, limiter, allows };
  }

  it("limits each key by itself, and refuses by default", async () => {
    const { allows } = keyed();
    expect([await allows("a"), await allows("__proto__"), await allows("a")]).toEqual([true, true, false]);
    expect([await allows(7), await allows("7")]).toEqual([true, false]);
  });

  it("keeps the key out of the error", async () => {
    const { limiter, start, allows } = keyed();
    await allows("secret");
    const error = await start(limiter.forKey("secret")).succeed();
    expect(error.retryAfterMs).toBe(60_000);
    expect(JSON.stringify(error) + error.stack).not.toContain("secret");
  });

  it("holds at most maxKeys, and keeps a key that is still being tried", async () => {
    const { limiter, allows } = keyed({ maxKeys: 3 });
    await allows("busy");
    for (let key = 0; key < 50; key++) {
      expect([await allows(key), await allows("busy")]).toEqual([true, false]);
    }
    expect(limiter.size).toBe(3);
    expect(await allows(0)).toBe(true);
  });

  it("shrinks again once buckets have refilled", async () => {
    const { limiter, clock, allows } = keyed();
    for (let key = 0; key < 20; key++) await allows(key);
    await clock.adjust("1 minute");
    for (let key = 20; key < 30; key++) await allows(key);
    expect(limiter.size).toBe(10);
  });

  it("tells keys apart by their first 256 characters", async () => {
    const { allows } = keyed();
    const stem = "x".repeat(255);
    expect([await allows(`${stem}a1`), await allows(`${stem}b`), await allows(`${stem}a2`)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("never forgets a key with waiters, and refuses a new key if there are no others", async () => {
    const { limiter, clock, start, allows } = keyed({ maxKeys: 2, queue: 5 });
    const calls = times(2, () => start(limiter.forKey("a")));
    expect([await allows("b"), await allows("c")]).toEqual([true, true]);
    calls.push(start(limiter.forKey("a")), start(limiter.forKey("c")));
    expect(await start(limiter.forKey("d")).succeed()).toBeInstanceOf(RateLimitError);
    await clock.adjust("2 minutes");
    expect(startTimes(calls)).toEqual([0, 60_000, 120_000, 60_000]);
  });

  it("still shares the bucket with a limiter that was kept while its key was forgotten", async () => {
    const { limiter, start, allows } = keyed({ maxKeys: 1 });
    const kept = limiter.forKey("a");
    await start(kept).succeed();
    await allows("b");
    expect(await start(kept).succeed()).toBe("ok");
    expect(await allows("a")).toBe(false);
  });
});

it("serves both doors in one order on the real clock", async () => {
  const limiter = RateLimiter.make({ limit: 1, interval: 5 });
  const order: number[] = [];
  await Promise.all([
    limiter.run(emptyContext, () => order.push(1)),
    Effect.runPromise(limiter.protect(Effect.sync(() => order.push(2)))),
    limiter.run(emptyContext, () => order.push(3)),
  ]);
  expect(order).toEqual([1, 2, 3]);
});
