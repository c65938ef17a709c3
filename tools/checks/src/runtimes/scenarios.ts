// What must work in every runtime. This file goes to each of them, so it imports nothing but our packages.
import { createActor, createSystem, loggerConfig } from "@keelson/effect-actor";
import {
  Context,
  Data,
  defer,
  Effect,
  emptyContext,
  Layer,
  runEffect,
  sleep,
  TestClock,
  withScope,
  withSignal,
  withTimeout,
} from "@keelson/effect-core";
import { dependencyEffect, withDependencyEffectHandler } from "@keelson/effect-dependency";
import { either, type Raise, raiseEffect } from "@keelson/effect-raise";
import { quackable } from "@keelson/quackquack";

class Refused extends Data.TaggedError("Refused") {}
class Rate extends Context.Tag("Rate")<Rate, number>() {}

const tagOf = (error: unknown): unknown => (error as { _tag?: string })._tag;

interface Scenario {
  readonly run: () => Promise<unknown>;
  readonly gives: unknown;
}

const scenarios: Readonly<Record<string, Scenario>> = {
  "core: a layer's service reaches both doors": {
    run: () => {
      const inAsync = Effect.fromAsync((ctx: Context<Rate>) => Context.get(ctx, Rate));
      return Effect.runPromise(Effect.provide(Effect.all([Rate, inAsync]), Layer.succeed(Rate, 7)));
    },
    gives: [7, 7],
  },
  "core: a million nested steps fit the stack": {
    run: () => {
      const count = (n: number): Effect<number> =>
        n === 0 ? Effect.succeed(0) : Effect.suspend(() => count(n - 1)).pipe(Effect.map((sum) => sum + 1));
      return Effect.runPromise(count(1_000_000));
    },
    gives: 1_000_000,
  },
  "core: an endless loop gives way to a timer": {
    run: () => Effect.runPromise(Effect.timeout(Effect.forever(Effect.void), 20)).catch(tagOf),
    gives: "TimeoutException",
  },
  "core: a timeout aborts the signal, and cleanup runs": {
    async run() {
      const seen: unknown[] = [];
      await withTimeout(emptyContext, 10, (ctx) =>
        withScope(ctx, async (ctx) => {
          ctx.signal.addEventListener("abort", () => seen.push("aborted"));
          defer(ctx, () => seen.push("released"));
          await sleep(ctx, "1 hour");
        }),
      ).catch((error) => seen.push(tagOf(error)));
      return seen;
    },
    gives: ["aborted", "released", "TimeoutException"],
  },
  "core: an AbortSignal interrupts an effect": {
    run() {
      const controller = new AbortController();
      setTimeout(() => controller.abort("enough"), 1);
      return runEffect(withSignal(controller.signal), Effect.never).catch((reason) => reason);
    },
    gives: "enough",
  },
  "core: time can be virtual": {
    run: () =>
      Effect.gen(function* () {
        const fiber = yield* Effect.fork(Effect.as(Effect.sleep("1 day"), "woke"));
        yield* TestClock.adjust("1 day");
        return yield* fiber;
      }).pipe(Effect.provide(TestClock.layer()), Effect.runPromise),
    gives: "woke",
  },
  "raise: an error unwinds through finally to its handler": {
    async run() {
      const seen: unknown[] = [];
      const outcome = await either(emptyContext, async (ctx: Context<Raise<Refused>>) => {
        try {
          await raiseEffect(ctx, new Refused());
          seen.push("went on");
        } finally {
          seen.push("finally");
        }
      });
      return [...seen, outcome._tag];
    },
    gives: ["finally", "Left"],
  },
  "dependency: a call goes to the player whose signature fits": {
    run() {
      const role = { greet: "(string) => string" } as const;
      const players = [
        { greet: quackable("(number) => string")(() => "wrong") },
        { greet: quackable(role.greet)((name) => `Hello, ${name}`) },
      ];
      return withDependencyEffectHandler(emptyContext, players, (ctx) =>
        dependencyEffect(ctx, { role, call: { name: "greet", args: ["Ada"] } }),
      );
    },
    gives: "Hello, Ada",
  },
  "actor: it answers, fails, restarts after a crash, times out and stops": {
    async run() {
      loggerConfig.level = "none";
      const Counter = createActor((ctx, self, count: number) =>
        self
          .onCall("next", () => ++count)
          .onCall("refuse", () => new Refused())
          .onCall("crash", () => Promise.reject(new Refused()))
          .onCall("dawdle", () => sleep(ctx, 100)),
      );
      const system = createSystem();
      const counter = system.spawn(Counter, { args: [0] });
      return [
        await counter.call("next"),
        await counter.call("refuse").catch(tagOf),
        await counter.call("next"),
        await counter.call("crash").catch(tagOf),
        await counter.call("next"),
        await counter.with({ timeout: 5 }).call("dawdle").catch(tagOf),
        await system.shutdown().then(() => counter.call("next").catch(tagOf)),
      ];
    },
    gives: [1, "Refused", 2, "Refused", 1, "TimeoutError", "ActorNotFoundError"],
  },
};

export interface Outcome {
  readonly passed: number;
  readonly problems: readonly string[];
}

export async function runScenarios(): Promise<Outcome> {
  const problems: string[] = [];
  for (const [name, { run, gives }] of Object.entries(scenarios)) {
    const actual = await Promise.resolve()
      .then(run)
      .then(JSON.stringify, (error) => `a throw of ${error}`);
    if (actual !== JSON.stringify(gives)) problems.push(`${name}: gave ${actual}, not ${JSON.stringify(gives)}`);
  }
  return { passed: Object.keys(scenarios).length - problems.length, problems };
}
