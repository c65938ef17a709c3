import { AsyncLocalStorage } from "node:async_hooks";
import { Effect, emptyContext, Fiber, sleep, withSignal } from "@keelson/effect-core";
import { Bulkhead, BulkheadFullError } from "@keelson/effect-resilience";
import { describe, expect, it } from "vitest";
import { doors, settle, stage } from "./support.js";

const started = (calls) => calls.map((call) => call.startedAt !== undefined);

describe.each(doors)("a bulkhead, through %s", (_, door) => {
  it("runs some, queues some and refuses the rest", async () => {
    const { start } = stage(door);
    const bulkhead = Bulkhead.make({ name: "reports", concurrency: 2, queue: 1 });
    const calls = [1, 2, 3, 4].map(() => start(bulkhead));
    await settle();
    expect(started(calls)).toEqual([true, true, false, false]);
    expect(bulkhead).toMatchObject({ running: 2, waiting: 1 });
    expect(calls[3]!.error).toBeInstanceOf(BulkheadFullError);
    expect(calls[3]!.error.message).toContain('The bulkhead "reports" is full.');
  });

  it("has no queue by default", async () => {
    const { start } = stage(door);
    const bulkhead = Bulkhead.make({ concurrency: 1 });
    start(bulkhead);
    expect(await start(bulkhead).succeed()).toBeInstanceOf(BulkheadFullError);
  });

  it.each(["succeed", "fail", "cancel"] as const)("hands the slot to the first waiter after %s", async (end) => {
    const { start } = stage(door);
    const bulkhead = Bulkhead.make({ concurrency: 1, queue: 5 });
    const calls = [1, 2, 3].map(() => start(bulkhead));
    await calls[0]![end]();
    calls.push(start(bulkhead));
    await settle();
    expect(started(calls)).toEqual([true, true, false, false]);
  });

  it("frees the place of a cancelled waiter", async () => {
    const { start } = stage(door);
    const bulkhead = Bulkhead.make({ concurrency: 1, queue: 1 });
    const calls = [start(bulkhead), start(bulkhead)];
    await calls[1]!.cancel();
    calls.push(start(bulkhead));
    await calls[0]!.succeed();
    await calls[2]!.succeed();
    expect(started(calls)).toEqual([true, false, true]);
    expect(bulkhead).toMatchObject({ running: 0, waiting: 0 });
  });

  it("loses no slot wherever a waiter's cancellation lands", async () => {
    const outcomes = new Set();
    for (let ticks = 0; ticks < 15; ticks++) {
      const { start } = stage(door);
      const bulkhead = Bulkhead.make({ concurrency: 1, queue: 2 });
      const [holder, waiter, last] = [start(bulkhead), start(bulkhead), start(bulkhead)];
      holder.succeed();
      for (let tick = 0; tick < ticks; tick++) await null;
      await waiter.cancel();
      expect(await last.succeed()).toBe("ok");
      expect(bulkhead).toMatchObject({ running: 0, waiting: 0 });
      outcomes.add(waiter.startedAt !== undefined);
    }
    expect(outcomes.size).toBe(2);
  });

  it("does not start a call that is already cancelled", async () => {
    const bulkhead = Bulkhead.make({ concurrency: 1 });
    const call = door(bulkhead, withSignal(AbortSignal.abort("gone")), () => expect.unreachable());
    await expect(call).rejects.toBe("gone");
    expect(bulkhead.running).toBe(0);
  });

  it("runs a waiter in its own AsyncLocalStorage store", async () => {
    const store = new AsyncLocalStorage();
    const bulkhead = Bulkhead.make({ concurrency: 1, queue: 2 });
    const call = (id) => store.run(id, () => door(bulkhead, emptyContext, async () => store.getStore()));
    expect(await Promise.all([1, 2, 3].map(call))).toEqual([1, 2, 3]);
  });
});

it("keeps the slot of a cancelled body until that has ended", async () => {
  const { clock, ctx } = stage(doors[0]![1]);
  const bulkhead = Bulkhead.make({ concurrency: 1 });
  const controller = new AbortController();
  const call = bulkhead.run(withSignal(controller.signal, ctx), () => sleep(ctx, 100));
  controller.abort();
  await clock.adjust(99);
  expect(bulkhead.running).toBe(1);
  await clock.adjust(1);
  await call;
  expect(bulkhead.running).toBe(0);
});

it("loses no slot at whichever step a busy fiber is interrupted", async () => {
  const bulkhead = Bulkhead.make({ concurrency: 1 });
  // A fiber pauses after a fixed number of steps. Padding moves that pause through every step of a protected call.
  for (let padding = 0; padding < 12; padding++) {
    await Effect.runPromise(
      Effect.gen(function* () {
        const busy = Effect.gen(function* () {
          for (let step = 0; step < padding; step++) yield* Effect.sync(() => step);
          yield* Effect.forever(Effect.forEach(Array(5000).fill(0), () => bulkhead.protect(Effect.sync(() => 0))));
        });
        const fiber = yield* Effect.fork(busy);
        yield* Effect.yieldNow();
        yield* Fiber.interrupt(fiber);
      }),
    );
    expect(bulkhead.running).toBe(0);
  }
});

it("drains a long queue of synchronous calls without overflowing the stack", async () => {
  const bulkhead = Bulkhead.make({ concurrency: 1, queue: 20_000 });
  const calls = [Effect.sleep(1), ...Array(20_000).fill(Effect.void)].map(bulkhead.protect);
  expect(await Effect.runPromise(Effect.all(calls, { concurrency: "unbounded" }))).toHaveLength(20_001);
});
