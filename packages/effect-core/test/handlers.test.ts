import {
  type Context,
  Deferred,
  defineEffect,
  Effect,
  emptyContext,
  performEffect,
  runEffect,
  sleep,
  withEffectHandler,
  withRetry,
  withSignal,
  withTimeout,
} from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { capture, journal, nextTurn } from "./support.js";

const Ask = defineEffect("Ask").resumable<string, string>();
const Halt = defineEffect("Halt").abortive<string>();
const Audit = defineEffect("Audit").fireAndForget<number>({ capacity: 2 });
const same = <A>(value: A) => value;

describe("resumable handlers", () => {
  it("answer from the nearest, which can pass the request outwards", async () => {
    const answer = withEffectHandler(
      emptyContext,
      Ask,
      (question) => `outer(${question})`,
      (ctx) =>
        withEffectHandler(
          ctx,
          Ask,
          (question, outer) => performEffect(outer, Ask, `inner(${question})`),
          (ctx) => performEffect(ctx, Ask, "q"),
        ),
    );
    expect(await answer).toBe("outer(inner(q))");
  });

  it("serve the other door", async () => {
    const fromAsync = Effect.fromAsync((ctx: Context<typeof Ask>) => performEffect(ctx, Ask, "a"));
    expect(await Effect.runPromise(Effect.handle(fromAsync, Ask, (question) => Effect.succeed(`${question}!`)))).toBe(
      "a!",
    );
    expect(await withEffectHandler(emptyContext, Ask, same, (ctx) => runEffect(ctx, Effect.perform(Ask, "b")))).toBe(
      "b",
    );
  });

  it("pass their throw to the caller, who can catch it", async () => {
    const caught = withEffectHandler(
      emptyContext,
      Ask,
      () => Promise.reject("no"),
      (ctx) => performEffect(ctx, Ask, "q").catch(same),
    );
    expect(await caught).toBe("no");
  });
});

it.each([Ask, Halt, Audit])("names $name when it has no handler", async (definition: any) => {
  await expect(performEffect(emptyContext as any, definition, "x")).rejects.toThrow(
    `"${definition.name}" was performed with no handler`,
  );
});

describe("abortive handlers", () => {
  it("get the first payload after the caller has unwound, whatever it catches", async () => {
    const events: unknown[] = [];
    const result = await withEffectHandler(
      emptyContext,
      Halt,
      (reason) => [...events, reason],
      async (ctx) => {
        try {
          await performEffect(ctx, Halt, "first");
          events.push("resumed");
        } catch {
          await performEffect(ctx, Halt, "second").catch(same);
        } finally {
          await nextTurn();
          events.push(ctx.signal.aborted);
        }
        return "swallowed";
      },
    );
    expect(result).toEqual([true, "first"]);
  });

  it("are reached through timeouts and retries, which do not try again", async () => {
    let runs = 0;
    const result = withEffectHandler(emptyContext, Halt, same, (ctx) =>
      withRetry(ctx, { times: 3 }, (ctx) =>
        withTimeout(ctx, "1 hour", (ctx) => performEffect(ctx, Halt, `run ${++runs}`)),
      ),
    );
    expect([await result, runs]).toEqual(["run 1", 1]);
  });

  it("end all the handled fibers, and cannot be caught on the way", async () => {
    const { events, note } = journal();
    const halting = Effect.catchAllCause(Effect.perform(Halt, "stop"), () => note("caught"));
    const body = Effect.all([Effect.onInterrupt(Effect.never, () => note("sibling")), halting], { concurrency: 2 });
    expect([await Effect.runPromise(Effect.handle(body, Halt, Effect.succeed)), events]).toEqual(["stop", ["sibling"]]);
  });

  it("report a payload that comes after they have returned", async () => {
    const { ctx, errors } = capture();
    const leaked = await withEffectHandler(await ctx, Halt, () => undefined, same);
    await expect(performEffect(leaked!, Halt, "late")).rejects.toThrow(/ended by "Halt"/);
    expect(errors()).toEqual(["late"]);
  });
});

describe("fire-and-forget handlers", () => {
  it("get every payload in order before the scope ends, and their failures are only logged", async () => {
    const { ctx, errors } = capture();
    const handled: number[] = [];
    const handler = async (n: number) => {
      await nextTurn();
      if (n === 2) throw "broken";
      handled.push(n);
    };
    const seenByBody = await withEffectHandler(await ctx, Audit, handler, (ctx) => {
      for (const n of [1, 2, 3, 4, 5, 6]) void performEffect(ctx, Audit, n);
      return handled.length;
    });
    expect([seenByBody, handled, errors()]).toEqual([0, [1, 3, 4, 5, 6], ["broken"]]);
  });

  it("make the caller wait once the buffer is full", async () => {
    const { events, note } = journal();
    const gate = Effect.runSync(Deferred.make<void>());
    const body = Effect.forEach([1, 2, 3, 4, 5], (n) => Effect.zipRight(Effect.perform(Audit, n), note(n)));
    const done = Effect.runPromise(Effect.handle(body, Audit, () => gate));
    await nextTurn();
    expect(events).toEqual([1, 2, 3]);
    Effect.runSync(Deferred.succeed(gate, undefined));
    await done;
    expect(events).toHaveLength(5);
  });

  it("still get what cleanup sends after a cancellation", async () => {
    const handled: number[] = [];
    const stop = new AbortController();
    const result = withEffectHandler(
      withSignal(stop.signal, emptyContext),
      Audit,
      (n) => handled.push(n),
      (ctx) => sleep(ctx, "1 hour").finally(() => performEffect(ctx, Audit, 1)),
    );
    stop.abort("why");
    await expect(result).rejects.toBe("why");
    expect(handled).toEqual([1]);
  });
});
