import { type Context, Effect, emptyContext, Logger, withLayer } from "@keelson/effect-core";
import { either, type Raise, raiseEffect } from "@keelson/effect-raise";
import { CircuitBreaker, CircuitOpenError } from "@keelson/effect-resilience";
import { describe, expect, it } from "vitest";
import { doors, down, stage } from "./support.js";

const make = (options = {}) =>
  CircuitBreaker.make({ name: "payments", failureThreshold: 2, resetAfter: "10 seconds", ...options });

describe.each(doors)("a breaker, through %s", (_, door) => {
  async function readyToProbe() {
    const scene = stage(door);
    const breaker = make();
    await scene.play(breaker, "ff");
    await scene.clock.adjust("10 seconds");
    return { ...scene, breaker };
  }

  it("passes on values and the very errors", async () => {
    const { start } = stage(door);
    expect(await start(make()).succeed()).toBe("ok");
    expect(await start(make()).fail()).toBe(down);
  });

  it("opens only after failures in a row", async () => {
    const { play } = stage(door);
    const breaker = make();
    await play(breaker, "fsfsf");
    expect(breaker.state).toBe("closed");
    await play(breaker, "f");
    expect(breaker.state).toBe("open");
  });

  it("refuses while open, says when to try again, and sets no timer", async () => {
    const { clock, start, play } = stage(door);
    const breaker = make();
    await play(breaker, "ff");
    await clock.adjust("4 seconds");
    const call = start(breaker);
    expect(await call.succeed()).toBeInstanceOf(CircuitOpenError);
    expect(call.error).toMatchObject({ _tag: "CircuitOpenError", policyName: "payments", retryAfterMs: 6000 });
    expect(call.error.message).toBe('The circuit breaker "payments" is open. Try again in 6000 ms.');
    expect(call.startedAt).toBeUndefined();
    expect(clock.pending()).toEqual([]);
  });

  it("admits one probe, and closes with a clean score when that succeeds", async () => {
    const { breaker, start, play } = await readyToProbe();
    const probe = start(breaker);
    expect(breaker.state).toBe("half-open");
    expect(await start(breaker).succeed()).toMatchObject({ _tag: "CircuitOpenError", retryAfterMs: 1000 });
    await probe.succeed();
    await play(breaker, "f");
    expect(breaker.state).toBe("closed");
  });

  it("opens for a whole period again when the probe fails", async () => {
    const { breaker, clock, start } = await readyToProbe();
    const probe = start(breaker);
    await clock.adjust("3 seconds");
    await probe.fail();
    expect(await start(breaker).succeed()).toMatchObject({ retryAfterMs: 10_000 });
  });

  it("frees the slot of a cancelled probe", async () => {
    const { breaker, start } = await readyToProbe();
    await start(breaker).cancel();
    expect(breaker.state).toBe("half-open");
    expect(await start(breaker).succeed()).toBe("ok");
    expect(breaker.state).toBe("closed");
  });

  it("counts cancellation neither way", async () => {
    const { start, play } = stage(door);
    const breaker = make();
    await play(breaker, "f");
    await start(breaker).cancel();
    expect(breaker.state).toBe("closed");
    await play(breaker, "f");
    expect(breaker.state).toBe("open");
  });

  it.each(["succeed", "fail", "cancel"] as const)(
    "ignores a call from an earlier state that ends by %s",
    async (end) => {
      const { clock, start, play } = stage(door);
      const breaker = make();
      const [intoOpen, intoHalfOpen, intoClosed] = [start(breaker), start(breaker), start(breaker)];
      await play(breaker, "ff");
      await clock.adjust("9 seconds");
      await intoOpen[end]();
      expect(await start(breaker).succeed()).toMatchObject({ retryAfterMs: 1000 });

      await clock.adjust("1 second");
      const probe = start(breaker);
      await intoHalfOpen[end]();
      expect(breaker.state).toBe("half-open");
      expect(await start(breaker).succeed()).toBeInstanceOf(CircuitOpenError);

      await probe.succeed();
      await play(breaker, "f");
      await intoClosed[end]();
      expect(breaker.state).toBe("closed");
      await play(breaker, "f");
      expect(breaker.state).toBe("open");
    },
  );

  it("takes an error that does not count as a sign of health", async () => {
    const { start, play } = stage(door);
    const breaker = make({ isFailure: (error) => error !== "not found" });
    await play(breaker, "f");
    expect(await start(breaker).fail("not found")).toBe("not found");
    await play(breaker, "f");
    expect(breaker.state).toBe("closed");
  });

  it("reports each change until the listener leaves", async () => {
    const { clock, play } = stage(door);
    const breaker = make();
    const seen: string[] = [];
    const stop = breaker.onStateChange(({ name, from, to }) => seen.push(`${name}: ${from} > ${to}`));
    await play(breaker, "fff");
    await clock.adjust("10 seconds");
    await play(breaker, "s");
    stop();
    await play(breaker, "ff");
    expect(seen).toEqual(["payments: closed > open", "payments: open > half-open", "payments: half-open > closed"]);
  });

  it("logs a throwing listener or predicate, and harms neither the call nor other listeners", async () => {
    const fault = () => {
      throw new Error("fault");
    };
    const breaker = make({ failureThreshold: 1, isFailure: fault });
    const seen: unknown[] = [];
    breaker.onStateChange(fault);
    breaker.onStateChange(({ to }) => seen.push(to));
    const logger = Logger.replace(
      Logger.defaultLogger,
      Logger.make(({ message }) => seen.push(...message)),
    );
    await expect(withLayer(emptyContext, logger, (ctx) => door(breaker, ctx, () => Promise.reject(down)))).rejects.toBe(
      down,
    );
    expect(seen).toEqual([
      'The `isFailure` of the circuit breaker "payments" threw.',
      'A listener of the circuit breaker "payments" threw.',
      "open",
    ]);
  });

  describe("by failure rate", () => {
    const byRate = () =>
      CircuitBreaker.make({ failureRate: 0.5, window: "10 seconds", minimumCalls: 4, resetAfter: "1 second" });

    it.each([
      ["fff", "closed"],
      ["sfsf", "open"],
      ["sssff", "closed"],
      ["sssfff", "open"],
    ])("after %s is %s", async (script, state) => {
      const breaker = byRate();
      await stage(door).play(breaker, script);
      expect(breaker.state).toBe(state);
    });

    it.each([
      [9999, "open"],
      [10_000, "closed"],
    ])("with a failure %i ms after three others is %s", async (gap, state) => {
      const { clock, play } = stage(door);
      const breaker = byRate();
      await play(breaker, "fff");
      await clock.adjust(gap);
      await play(breaker, "f");
      expect(breaker.state).toBe(state);
    });

    it("starts a new window when it closes", async () => {
      const { clock, play } = stage(door);
      const breaker = byRate();
      await play(breaker, "ffff");
      await clock.adjust("1 second");
      await play(breaker, "sfff");
      expect(breaker.state).toBe("closed");
    });
  });
});

it("counts a defect and a synchronous throw, on one score for both doors", async () => {
  const breaker = make();
  await expect(Effect.runPromise(breaker.protect(Effect.die(down)))).rejects.toBe(down);
  const throwing = () => {
    throw down;
  };
  await expect(breaker.run(emptyContext, throwing)).rejects.toBe(down);
  expect(breaker.state).toBe("open");
});

it("does not count a raise that is handled outside it", async () => {
  const breaker = make({ failureThreshold: 1 });
  const outcome = await either(emptyContext, (ctx: Context<Raise<string>>) =>
    breaker.run(ctx, (ctx) => raiseEffect(ctx, "overdrawn")),
  );
  expect(outcome).toMatchObject({ left: "overdrawn" });
  expect(breaker.state).toBe("closed");
});
