import { AsyncLocalStorage } from "node:async_hooks";
import { Cause, Deferred, Effect, Exit, Fiber, Option, Queue, TestClock } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { capture, causeOf, journal, nextTurn, runVirtual } from "./support.js";

const boom = new Error("boom");

describe("forks", () => {
  it("end with their parent, which waits for their cleanup, unless they are daemons", async () => {
    const { events, note } = journal();
    const waiter = (name: string) => Effect.onInterrupt(Effect.never, () => Effect.delay(note(name), 1));
    const daemon = await Effect.runPromise(
      Effect.gen(function* () {
        yield* Effect.fork(waiter("child"));
        const fiber = yield* Effect.forkDaemon(waiter("daemon"));
        yield* Effect.scoped(Effect.zipRight(Effect.forkScoped(waiter("scoped")), Effect.yieldNow()));
        return fiber;
      }),
    );
    expect([events, Effect.runSync(Fiber.poll(daemon))]).toEqual([["scoped", "child"], Option.none()]);
    await Effect.runPromise(Fiber.interrupt(daemon));
    expect(events).toContain("daemon");
  });

  it("outlive the concurrent collection that made them", async () => {
    const program = Effect.gen(function* () {
      const fibers = yield* Effect.forEach([1, 2], (n) => Effect.fork(Effect.delay(Effect.succeed(n), 1)), {
        concurrency: 2,
      });
      return yield* Effect.all(fibers);
    });
    expect(await Effect.runPromise(program)).toEqual([1, 2]);
  });

  it("have a failure logged once if nobody looks at it, and never if somebody does", async () => {
    const { layer, errors } = capture();
    const program = Effect.gen(function* () {
      const joined = yield* Effect.fork(Effect.fail("joined late"));
      yield* Effect.fork(Effect.fail("forgotten"));
      yield* TestClock.adjust(500);
      yield* Effect.either(joined);
      yield* TestClock.adjust(500);
      expect(errors()).toEqual(["forgotten"]);
      yield* Effect.fork(Effect.fail("at the end"));
      yield* Effect.fork(Effect.ensuring(Effect.never, Effect.die("in cleanup")));
      yield* Effect.forkDaemon(Effect.fail("daemon"));
      yield* Effect.yieldNow();
    });
    await runVirtual(program, layer);
    await nextTurn();
    expect(errors().sort()).toEqual(["at the end", "daemon", "forgotten", "in cleanup"]);
  });
});

describe("concurrency", () => {
  it("never exceeds its limit, and keeps the order of results", async () => {
    let [running, most] = [0, 0];
    const work = Effect.fn(function* (n: number) {
      most = Math.max(most, ++running);
      yield* Effect.sleep(10 - n);
      running--;
      return n;
    });
    const program = Effect.fork(Effect.forEach([1, 2, 3, 4, 5, 6, 7], work, { concurrency: 3 })).pipe(
      Effect.tap(TestClock.adjust(100)),
      Effect.flatten,
    );
    expect([await runVirtual(program), most]).toEqual([[1, 2, 3, 4, 5, 6, 7], 3]);
  });

  it("stops the others at the first failure, starts no more, and keeps their failures", async () => {
    const { events, note } = journal();
    const effects = [
      Effect.ensuring(Effect.never, Effect.die(boom)),
      Effect.delay(Effect.fail("first"), 1),
      note("never started"),
    ];
    const cause = causeOf(await Effect.runPromiseExit(Effect.all(effects, { concurrency: 2 })));
    expect([Cause.failures(cause), Cause.defects(cause), events]).toEqual([["first"], [boom], []]);
  });

  it("gives a race to the first success, after the loser has cleaned up", async () => {
    const { events, note } = journal();
    const loser = Effect.onInterrupt(Effect.never, () => Effect.delay(note("cleaned"), 1));
    expect(
      await Effect.runPromise(Effect.raceAll([loser, Effect.fail("early"), Effect.delay(Effect.succeed(1), 1)])),
    ).toBe(1);
    expect(events).toEqual(["cleaned"]);
    expect(Cause.failures(causeOf(Effect.runSyncExit(Effect.race(Effect.fail(1), Effect.fail(2)))))).toEqual([1, 2]);
    expect(await Effect.runPromiseExit(Effect.raceFirst(Effect.never, Effect.fail(1)))).toEqual(Exit.fail(1));
    expect(() => Effect.runSync(Effect.raceAll([]))).toThrow(/at least one/);
  });

  it("logs the defect of a race's loser", () => {
    const { layer, errors } = capture();
    expect(Effect.runSync(Effect.provide(Effect.race(Effect.die(boom), Effect.succeed(1)), layer))).toBe(1);
    expect(errors()).toEqual([boom]);
  });

  it("logs the defect of a loser that starts after the winner has ended", () => {
    const { layer, errors } = capture();
    expect(Effect.runSync(Effect.provide(Effect.race(Effect.succeed(1), Effect.die(boom)), layer))).toBe(1);
    expect(errors()).toEqual([boom]);
  });

  it("starts no loser in an uninterruptible region, where it could not be stopped", () => {
    expect(Effect.runSync(Effect.uninterruptible(Effect.race(Effect.succeed(1), Effect.never)))).toBe(1);
  });

  it("does not wait for the cleanup of a disconnected effect", async () => {
    const { events, note } = journal();
    const slow = Effect.onInterrupt(Effect.never, () => Effect.delay(note("cleaned"), 100));
    const program = Effect.gen(function* () {
      yield* Effect.fork(
        Effect.tapError(Effect.timeout(Effect.disconnect(slow), 10), () => note("timed out")).pipe(Effect.ignore),
      );
      yield* TestClock.adjust(200);
    });
    await runVirtual(program);
    expect(events).toEqual(["timed out", "cleaned"]);
  });
});

describe("depth and fairness", () => {
  const MILLION = 1_000_000;
  const nest = (depth: number, wrap: (inner: Effect<number>) => Effect<number, unknown>): Effect<number> =>
    depth === 0
      ? Effect.succeed(0)
      : Effect.map(wrap(Effect.suspend(() => nest(depth - 1, wrap))) as Effect<number>, (n) => n + 1);

  it("runs a million chained or nested steps", () => {
    let chain = Effect.succeed(0);
    for (let index = 0; index < MILLION; index++) chain = Effect.flatMap(chain, (n) => Effect.succeed(n + 1));
    expect(Effect.runSync(chain)).toBe(MILLION);
    const descend: (n: number) => Effect<number> = Effect.fn(function* (n: number) {
      return n === 0 ? 0 : 1 + (yield* descend(n - 1));
    });
    expect(Effect.runSync(descend(MILLION))).toBe(MILLION);
  });

  const nestings = {
    races: (inner: Effect<number>) => Effect.raceAll([inner]),
    collections: (inner: Effect<number>) => Effect.map(Effect.all([inner], { concurrency: 2 }), ([n]) => n),
    forks: (inner: Effect<number>) => Effect.flatten(Effect.fork(inner)),
  };

  it.each(Object.entries(nestings))("finishes and interrupts 50,000 nested %s", async (_, wrap) => {
    expect(await Effect.runPromise(nest(50_000, wrap))).toBe(50_000);
    const stop = new AbortController();
    const stuck = (depth: number): Effect<number> =>
      depth === 0
        ? Effect.async(() => void setImmediate(() => stop.abort("stop")))
        : wrap(Effect.suspend(() => stuck(depth - 1)));
    await expect(Effect.runPromise(stuck(50_000), stop)).rejects.toBe("stop");
  });

  const loops = {
    effects: Effect.forever(Effect.void),
    yields: Effect.forever(Effect.yieldNow()),
    promises: Effect.forever(Effect.promise(async () => {})),
    "async bodies": Effect.forever(Effect.fromAsync(async () => {})),
    forks: Effect.forever(Effect.flatten(Effect.fork(Effect.void))),
    retries: Effect.retry(Effect.fail("again"), {}),
    "generator steps": Effect.gen(function* () {
      for (;;) yield* Effect.void;
    }),
  };

  it.each(Object.entries(loops))("lets a timer end an endless loop of %s", async (_, loop) => {
    await expect(Effect.runPromise(Effect.timeout(loop, 5))).rejects.toBeInstanceOf(Cause.TimeoutException);
  });
});

describe("AsyncLocalStorage", () => {
  it("shows each fiber its own run's store, whoever wakes it", async () => {
    const storage = new AsyncLocalStorage<string>();
    const read = Effect.sync(() => storage.getStore());
    const queue = Effect.runSync(Queue.unbounded<number>());
    const gate = Effect.runSync(Deferred.make<void>());
    const stop = new AbortController();
    let inCleanup: unknown;
    const program = Effect.all(
      [
        Effect.zipRight(Queue.take(queue), read),
        Effect.flatten(Effect.fork(Effect.zipRight(gate, read))),
        Effect.delay(read, 1),
        read,
      ],
      { concurrency: 2 },
    );
    const results = ["a", "b"].map((name) => storage.run(name, () => Effect.runPromise(program)));
    const cleanup = Effect.map(read, (store) => {
      inCleanup = store;
    });
    const interrupted = storage.run("c", () => Effect.runPromiseExit(Effect.ensuring(Effect.never, cleanup), stop));
    storage.run("waker", () => {
      Effect.runSync(Effect.all([Queue.offerAll(queue, [1, 2]), Deferred.succeed(gate, undefined)]));
      stop.abort();
    });
    expect(await Promise.all(results)).toEqual([Array(4).fill("a"), Array(4).fill("b")]);
    await interrupted;
    expect(inCleanup).toBe("c");
  });
});
