import { getEventListeners } from "node:events";
import {
  Cause,
  Context,
  Effect,
  Exit,
  emptyContext,
  mapConcurrent,
  runEffect,
  sleep,
  withScope,
  withSignal,
  withTimeout,
} from "@keelson/effect-core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { aborted, causeOf, journal, survivors } from "./support.js";

describe("signals", () => {
  it("stop a run before its first step if they have already aborted", async () => {
    const { events, note } = journal();
    const signal = AbortSignal.abort("early");
    await expect(Effect.runPromise(Effect.uninterruptible(note("ran")), { signal })).rejects.toBe("early");
    await expect(withScope(withSignal(signal, emptyContext), () => events.push("ran"))).rejects.toBe("early");
    expect(events).toEqual([]);
    expect([Context.isCancelled(withSignal(signal)), Context.isCancelled(emptyContext)]).toEqual([true, false]);
    expect(() => Context.throwIfCancelled(withSignal(signal))).toThrow("early");
  });

  it("carry the caller's reason through any nesting, at once", async () => {
    const stop = new AbortController();
    const reason = new Error("client left");
    let innermost!: AbortSignal;
    const request = Effect.promise((signal) => {
      innermost = signal;
      return aborted(signal);
    });
    const result = withScope(withSignal(stop.signal, emptyContext), (ctx) =>
      withTimeout(ctx, "1 hour", (ctx) =>
        runEffect(ctx, Effect.race(Effect.never, Effect.all([request], { concurrency: 2 }))),
      ),
    );
    stop.abort(reason);
    expect(innermost.reason).toBe(reason);
    await expect(result).rejects.toBe(reason);
  });

  it("tell a timeout, an abort and a failure apart", async () => {
    const exits = await Promise.all([
      Effect.runPromiseExit(Effect.timeout(Effect.never, 1)),
      Effect.runPromiseExit(Effect.timeout(Effect.never, "1 hour"), { signal: AbortSignal.timeout(1) }),
      Effect.runPromiseExit(Effect.timeout(Effect.fail("no"), "1 hour")),
      Effect.runPromiseExit(Effect.timeoutFail(Effect.never, { duration: 1, onTimeout: () => "late" })),
    ]);
    expect(exits.map((exit) => causeOf<unknown>(exit))).toMatchObject([
      { _tag: "Fail", error: { _tag: "TimeoutException" } },
      { _tag: "Interrupt", reason: { name: "TimeoutError" } },
      { _tag: "Fail", error: "no" },
      { _tag: "Fail", error: "late" },
    ]);
  });

  it("get one listener from 1,000 concurrent children, and none stays", async () => {
    const { signal } = new AbortController();
    const ctx = withSignal(signal, emptyContext);
    const thousand = Array.from({ length: 1000 });
    const all = Promise.all([
      ...thousand.map(() => Effect.runPromise(Effect.sleep(1), { signal })),
      ...thousand.map(() => sleep(withSignal(new AbortController().signal, ctx), 1)),
      mapConcurrent(ctx, thousand, (ctx) => sleep(ctx, 1), { concurrency: "unbounded" }),
    ]);
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    await all;
    expect(getEventListeners(signal, "abort")).toHaveLength(0);
  });

  it("do not keep the contexts made from a long-lived parent, yet still reach one that is listened to", async () => {
    const stop = new AbortController();
    const parent = withSignal(stop.signal, emptyContext);
    const derive = () => withSignal(new AbortController().signal, parent).signal;
    const dropped = Array.from({ length: 100 }, () => new WeakRef(derive()));
    const heard = aborted(derive());
    expect(await survivors(dropped)).toBe(0);
    stop.abort("bye");
    expect(await heard).toBe("bye");
  });
});

describe("interruption", () => {
  it("waits for an uninterruptible region, except for its restored parts", async () => {
    const { events, note } = journal();
    const stop = new AbortController();
    const region = Effect.uninterruptibleMask((restore) =>
      Effect.all([Effect.sleep(1), note("shielded"), Effect.exit(restore(note("restored"))), note("shielded again")]),
    );
    const exit = Effect.runPromiseExit(Effect.zipRight(region, note("after")), stop);
    stop.abort();
    expect(Exit.isInterrupted(await exit)).toBe(true);
    expect(events).toEqual(["shielded", "shielded again"]);
  });

  it("aborts a callback's signal and runs its cleanup", async () => {
    const { events, note } = journal();
    const effect = Effect.async((_, signal) => {
      signal.addEventListener("abort", () => events.push(signal.reason._tag));
      return note("cleanup");
    });
    await expect(Effect.runPromise(Effect.timeout(effect, 1))).rejects.toBeInstanceOf(Cause.TimeoutException);
    expect(events).toEqual(["TimeoutException", "cleanup"]);
  });

  it("ends a fiber once when its promise resolves just after the interrupt", async () => {
    const exits: unknown[] = [];
    const fiber = Effect.runFork(Effect.promise(() => Promise.resolve()));
    fiber.addObserver((exit) => exits.push(exit));
    fiber.unsafeInterrupt("why");
    await Effect.runPromise(Effect.sleep(1));
    expect(exits).toEqual([Exit.interrupt("why")]);
  });
});

describe("the real clock", () => {
  afterEach(() => void vi.useRealTimers());

  it("makes a 30-day sleep last 30 days, and an infinite one for ever", async () => {
    vi.useFakeTimers();
    const [month, eternity] = [
      Effect.runFork(Effect.sleep("30 days")),
      Effect.runFork(Effect.sleep(Number.POSITIVE_INFINITY)),
    ];
    await vi.advanceTimersByTimeAsync(30 * 864e5 - 1);
    expect(month.unsafePoll()).toBe(null);
    await vi.advanceTimersByTimeAsync(1);
    expect(month.unsafePoll()).toEqual(Exit.void);
    await vi.advanceTimersByTimeAsync(3650 * 864e5);
    expect(eternity.unsafePoll()).toBe(null);
    eternity.unsafeInterrupt();
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each([Number.NaN, "soon", "5 fortnights", undefined])("refuses %s as a duration", async (duration: any) => {
    await expect(Effect.runPromise(Effect.sleep(duration))).rejects.toThrow(/is not a duration/);
    await expect(Effect.runPromise(Effect.timeout(Effect.void, duration))).rejects.toThrow(/is not a duration/);
  });
});

it("a generator that cancels its own run stops at its next step, even a finished one", async () => {
  const stop = new AbortController();
  let steps = 0;
  const program = Effect.gen(function* () {
    for (; steps < 100; steps++) {
      if (steps === 10) stop.abort("enough");
      yield* Effect.void;
    }
  });
  await expect(Effect.runPromise(program, stop)).rejects.toBe("enough");
  expect(steps).toBe(10);
});
