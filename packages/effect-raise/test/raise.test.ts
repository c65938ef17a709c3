import {
  Cause,
  Context,
  defer,
  Effect,
  Either,
  Exit,
  emptyContext,
  Logger,
  ManagedRuntime,
  mapConcurrent,
  sleep,
  withScope,
  withSignal,
} from "@keelson/effect-core";
import {
  bind,
  either,
  ensure,
  ensureNotNull,
  mapOrAccumulate,
  type Raise,
  raiseEffect,
  recover,
  toEffect,
  withError,
  withRaiseEffectHandler,
} from "@keelson/effect-raise";
import { describe, expect, it } from "vitest";

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
const stuck = () => new Promise(() => {});
const boom = new Error("boom");

describe("withRaiseEffectHandler", () => {
  it("gives what was raised at any depth, and undefined otherwise", async () => {
    const descend = async (ctx: Context<Raise<Error>>, depth: number): Promise<void> => {
      await nextTurn();
      await (depth === 0 ? raiseEffect(ctx, boom) : descend(ctx, depth - 1));
    };
    const ctx = withSignal(new AbortController().signal, emptyContext);
    expect(await withRaiseEffectHandler(ctx, (ctx) => descend(ctx, 3))).toBe(boom);
    expect(await withRaiseEffectHandler(ctx, async () => "result")).toBe(undefined);
  });

  it("runs finally blocks but nothing after the raise, and aborts the signal", async () => {
    const events: unknown[] = [];
    await withRaiseEffectHandler(emptyContext, async (ctx) => {
      try {
        await raiseEffect(ctx, "stop");
        events.push("went on");
      } finally {
        events.push(ctx.signal.aborted);
      }
    });
    expect(events).toEqual([true]);
  });

  it("ends on a raise from a timer that nobody awaits", async () => {
    const result = withRaiseEffectHandler(emptyContext, (ctx) => {
      setTimeout(() => raiseEffect(ctx, "from a timer"));
      return stuck();
    });
    expect(await result).toBe("from a timer");
  });

  it("returns while cleanup is stuck, after the cleanup that does not wait", async () => {
    const events: unknown[] = [];
    const inner = (ctx: Context<Raise<unknown>>) =>
      withScope(ctx, (ctx) => {
        defer(ctx, () => events.push("deferred"));
        return raiseEffect(ctx, "stop");
      });
    const result = await withRaiseEffectHandler(emptyContext, (ctx) =>
      inner(ctx)
        .finally(() => events.push("finally"))
        .finally(stuck),
    );
    expect([result, events]).toEqual(["stop", ["deferred", "finally"]]);
  });

  it("waits for the body when it is graceful", async () => {
    const events: unknown[] = [];
    const body = (ctx: Context<Raise<string>>) =>
      raiseEffect(ctx, "stop").finally(() => sleep(emptyContext, 20).then(() => events.push("cleaned")));
    expect([await withRaiseEffectHandler(emptyContext, body, "graceful"), events]).toEqual(["stop", ["cleaned"]]);
  });

  it("leaves a throw a throw, and a cancellation a cancellation", async () => {
    await expect(withRaiseEffectHandler(emptyContext, () => Promise.reject(boom))).rejects.toBe(boom);
    const stop = new AbortController();
    const cancelled = withRaiseEffectHandler(withSignal(stop.signal, emptyContext), (ctx) => sleep(ctx, "1 hour"));
    stop.abort("why");
    await expect(cancelled).rejects.toBe("why");
  });

  it("is ended only by the raises of its own body", async () => {
    const outer = withRaiseEffectHandler(emptyContext, async (ctx) => {
      const inner = await withRaiseEffectHandler(ctx, (ctx) => raiseEffect(ctx, "inner"));
      await raiseEffect(ctx, `after ${inner}`);
    });
    expect(await outer).toBe("after inner");
  });

  it("reports a raise that comes after it has returned", async () => {
    const reported: unknown[] = [];
    const logger = Logger.make(({ cause }) => void reported.push(...Cause.failures(cause)));
    let leaked!: Context<Raise<unknown>>;
    await withRaiseEffectHandler(
      await ManagedRuntime.make(Logger.replace(Logger.defaultLogger, logger)).context(),
      (ctx) => {
        leaked = ctx;
      },
    );
    void raiseEffect(leaked, "late");
    await nextTurn();
    expect(reported).toEqual(["late"]);
  });

  it("reports a late raise also when an earlier one ended it, but not the unwinding of a raise from cleanup", async () => {
    const reported: unknown[] = [];
    const logger = Logger.make(({ cause }) => void reported.push(...Cause.failures(cause), ...Cause.defects(cause)));
    let leaked!: Context<Raise<unknown>>;
    const result = await either(
      await ManagedRuntime.make(Logger.replace(Logger.defaultLogger, logger)).context(),
      (ctx) =>
        withScope(ctx, (scope) => {
          leaked = ctx;
          defer(scope, (ctx) => raiseEffect(ctx, "from cleanup"));
          throw boom;
        }),
    );
    void raiseEffect(leaked, "late");
    expect([result, reported]).toEqual([Either.left("from cleanup"), [boom, "late"]]);
  });

  it("is named when it is missing", async () => {
    await expect(raiseEffect(emptyContext as any, "lost")).rejects.toThrow(/"Raise" was performed with no handler/);
  });
});

describe("the other handlers", () => {
  it("either tells a raised undefined from a result, whatever the body catches", async () => {
    expect(await either(emptyContext, () => undefined)).toEqual(Either.right(undefined));
    expect(await either(emptyContext, (ctx) => raiseEffect(ctx, undefined).catch(() => "swallowed"))).toEqual(
      Either.left(undefined),
    );
  });

  it("either waits for concurrent work to be cancelled", async () => {
    const events: unknown[] = [];
    const result = await either(emptyContext, (ctx) =>
      mapConcurrent(
        ctx,
        [1, 2],
        (ctx, n) =>
          n === 2 ? raiseEffect(ctx, n) : sleep(ctx, "1 hour").finally(() => nextTurn().then(() => events.push(n))),
        { concurrency: 2 },
      ),
    );
    expect([result, events]).toEqual([Either.left(2), [1]]);
  });

  it("recover and withError can raise further out", async () => {
    const rethrown = either(emptyContext, (ctx) =>
      recover(
        ctx,
        (ctx) => raiseEffect(ctx, 1),
        (error, ctx) => raiseEffect(ctx, [error]),
      ),
    );
    const mapped = either(emptyContext, (ctx) =>
      withError(
        ctx,
        (n: number) => n + 1,
        (ctx) => raiseEffect(ctx, 1),
      ),
    );
    expect([await rethrown, await mapped]).toEqual([Either.left([1]), Either.left(2)]);
    expect(
      await recover(
        emptyContext,
        (ctx) => raiseEffect(ctx, 1),
        () => "recovered",
      ),
    ).toBe("recovered");
  });

  it("ensure and ensureNotNull stop the body without an await", async () => {
    const check = (value: number | null) =>
      either(emptyContext, (ctx) => {
        ensure(ctx, ensureNotNull(ctx, value, () => "missing") < 10, () => "large");
        return value;
      });
    expect(await Promise.all([null, 10, 0].map(check))).toEqual([
      Either.left("missing"),
      Either.left("large"),
      Either.right(0),
    ]);
  });

  it.each([1, 3])("mapOrAccumulate collects every error in order, %i at a time", async (concurrency) => {
    const halve = (items: number[]) =>
      either(emptyContext, (ctx) =>
        mapOrAccumulate(
          ctx,
          items,
          async (ctx, n) => {
            await sleep(ctx, 5 - n);
            return n % 2 === 0 ? n / 2 : raiseEffect(ctx, `${n} is odd`);
          },
          { concurrency },
        ),
      );
    expect([await halve([2, 4]), await halve([1, 2, 3])]).toEqual([
      Either.right([1, 2]),
      Either.left(["1 is odd", "3 is odd"]),
    ]);
  });
});

describe("the bridge to effects", () => {
  it("turns a typed failure into a raise, and a defect into a throw", async () => {
    expect(await either(emptyContext, (ctx) => bind(ctx, Effect.fail("no")))).toEqual(Either.left("no"));
    await expect(either(emptyContext, (ctx) => bind(ctx, Effect.die(boom)))).rejects.toBe(boom);
  });

  it("turns a raise into a typed failure, and a throw into a defect", async () => {
    const Port = Context.GenericTag<number>("Port");
    const raising = toEffect((ctx: Context<number | Raise<number>>) => raiseEffect(ctx, Context.get(ctx, Port)));
    expect(await Effect.runPromiseExit(Effect.provideService(raising, Port, 80))).toEqual(Exit.fail(80));
    expect(await Effect.runPromiseExit(toEffect(() => Promise.reject(boom)))).toEqual(Exit.die(boom));
  });
});
