import {
  Cause,
  Clock,
  Context,
  defer,
  Effect,
  Exit,
  emptyContext,
  Layer,
  mapConcurrent,
  runEffect,
  Schedule,
  type Scope,
  sleep,
  spawn,
  TestClock,
  withLayer,
  withRetry,
  withScope,
  withSignal,
  withTimeout,
} from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { aborted, capture, causeOf, journal, nextTurn } from "./support.js";

class Port extends Context.Tag("Port")<Port, number>() {}
const boom = new Error("boom");

describe("crossing between the doors", () => {
  it("carries services both ways", async () => {
    const inner = Effect.fromAsync((ctx: Context<Port>) =>
      runEffect(Context.add(ctx, Port, Context.get(ctx, Port) + 1), Port),
    );
    expect(await runEffect(Context.make(Port, 80), inner)).toBe(81);
  });

  it("makes an interrupt abort the body's signal and wait for the body", async () => {
    const events: unknown[] = [];
    const body = Effect.fromAsync(async (ctx) => {
      events.push(await aborted(ctx.signal));
      await nextTurn();
      events.push("unwound");
      ctx.signal.throwIfAborted();
    });
    const stop = new AbortController();
    const exit = Effect.runPromiseExit(body, stop);
    stop.abort("why");
    expect([await exit, events]).toEqual([Exit.interrupt("why"), ["why", "unwound"]]);
  });

  it("keeps an error that the body throws while it is being cancelled", async () => {
    const stop = new AbortController();
    const exit = Effect.runPromiseExit(
      Effect.fromAsync((ctx) => aborted(ctx.signal).then(() => Promise.reject(boom))),
      stop,
    );
    stop.abort();
    expect(Cause.defects(causeOf(await exit))).toEqual([boom]);
  });

  it("says what to pass when it is given no context", () => {
    expect(() => runEffect({} as any, Effect.void)).toThrow(/emptyContext/);
  });
});

describe("withScope", () => {
  it("is named in the error of a defer outside it", () => {
    expect(() => defer(emptyContext as any, () => {})).toThrow("inside withScope");
  });

  it("cleans up last first with a live context, even after a cancellation", async () => {
    const events: unknown[] = [];
    const stop = new AbortController();
    const result = withScope(withSignal(stop.signal, emptyContext), async (ctx) => {
      defer(ctx, async (ctx, exit) => {
        await sleep(ctx, 1);
        events.push(exit._tag);
      });
      spawn(ctx, (ctx) =>
        aborted(ctx.signal)
          .then(nextTurn)
          .then(() => events.push("task")),
      );
      await sleep(ctx, "1 hour");
    });
    stop.abort("why");
    await expect(result).rejects.toBe("why");
    expect(events).toEqual(["task", "Failure"]);
  });

  it("stops its tasks and aborts its signal when the body returns", async () => {
    const [ctx, task] = await withScope(
      emptyContext,
      (ctx) => [ctx, spawn(ctx, (ctx) => sleep(ctx, "1 hour"))] as const,
    );
    expect(ctx.signal.aborted).toBe(true);
    await expect(task.join()).rejects.toBeInstanceOf(Cause.InterruptedException);
  });

  it("rejects with a failing cleanup, and logs it if the body has failed too", async () => {
    const { ctx, errors } = capture();
    const failingCleanup = (ctx: Context<Scope>) => defer(ctx, () => Promise.reject("cleanup"));
    await expect(withScope(await ctx, failingCleanup)).rejects.toBe("cleanup");
    await expect(
      withScope(await ctx, (ctx) => {
        failingCleanup(ctx);
        throw boom;
      }),
    ).rejects.toBe(boom);
    expect(errors()).toEqual(["cleanup"]);
  });

  it("hands a task's failure to join, and logs it if nobody joins", async () => {
    const { ctx, errors } = capture();
    await withScope(await ctx, async (ctx) => {
      spawn(ctx, () => Promise.reject("forgotten"));
      await expect(spawn(ctx, () => Promise.reject("joined")).join()).rejects.toBe("joined");
      const task = spawn(ctx, (ctx) => sleep(ctx, "1 hour"));
      await task.interrupt("enough");
      await expect(task.join()).rejects.toBe("enough");
    });
    expect(errors()).toEqual(["forgotten"]);
  });

  it("runs cleanup that comes too late at once, and starts no task", async () => {
    const events: unknown[] = [];
    const ctx = Context.withoutCancellation(await withScope(emptyContext, (ctx) => ctx));
    defer(ctx, () => events.push("late"));
    await expect(spawn(ctx, () => events.push("task")).join()).rejects.toBeInstanceOf(Cause.InterruptedException);
    expect(events).toEqual(["late"]);
  });
});

describe("the wrappers", () => {
  it("time out and retry on the context's clock", async () => {
    const clock = TestClock.make();
    const starts: number[] = [];
    const result = withRetry(
      Context.make(Clock.Clock, clock),
      { times: 2, schedule: Schedule.exponential(100) },
      (ctx) =>
        withTimeout(ctx, 10, (ctx) => {
          starts.push(clock.now());
          return sleep(ctx, "1 hour");
        }),
    ).catch((error) => error);
    await clock.adjust("1 minute");
    expect([await result, starts, clock.pending()]).toEqual([expect.any(Cause.TimeoutException), [0, 110, 320], []]);
  });

  it("do not retry a cancellation, nor an error that the policy rejects", async () => {
    let runs = 0;
    const stop = new AbortController();
    const cancelled = withRetry(withSignal(stop.signal, emptyContext), { times: 3 }, (ctx) => sleep(ctx, ++runs * 1e6));
    stop.abort("why");
    await expect(cancelled).rejects.toBe("why");
    await expect(withRetry(emptyContext, { while: (error) => error !== 2 }, () => Promise.reject(++runs))).rejects.toBe(
      2,
    );
  });

  it("cancel the other calls of mapConcurrent at the first throw", async () => {
    const events: unknown[] = [];
    const work = async (ctx: Context, n: number) => {
      if (n === 2) throw boom;
      await aborted(ctx.signal);
      events.push(n);
    };
    await expect(mapConcurrent(emptyContext, [1, 2, 3], work, { concurrency: 2 })).rejects.toBe(boom);
    expect(events).toEqual([1]);
  });

  it("release a layer after its body", async () => {
    const { events, note } = journal();
    const layer = Layer.scoped(
      Port,
      Effect.acquireRelease(Effect.succeed(80), () => note("released")),
    );
    await withLayer(emptyContext, layer, (ctx) => events.push(Context.get(ctx, Port)));
    expect(events).toEqual([80, "released"]);
  });
});

it("a cancellable context ends the work done with it, and not its parent's", async () => {
  const parent = withSignal(new AbortController().signal);
  const { ctx, cancel } = Context.cancellable(parent);
  const waiting = sleep(ctx, "1 hour");
  cancel("enough");
  await expect(waiting).rejects.toBe("enough");
  expect([ctx.signal.reason, parent.signal.aborted]).toEqual(["enough", false]);
});
