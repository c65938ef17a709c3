import { Cause, Deferred, Effect, Exit, Fiber, Scope } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { causeOf, journal, survivors } from "./support.js";

const boom = new Error("boom");
const endings = {
  success: Effect.void,
  failure: Effect.fail("no"),
  defect: Effect.die(boom),
  interruption: Effect.never,
};

const interruptSoon = <A, E>(effect: Effect<A, E>) =>
  Effect.runPromise(
    Effect.flatMap(Effect.fork(effect), (fiber) => Effect.zipRight(Effect.yieldNow(), Fiber.interrupt(fiber))),
  );

describe("generators", () => {
  it.each(Object.entries(endings))("run finally and using once on %s", async (_, ending) => {
    const { events, note } = journal();
    await interruptSoon(
      Effect.gen(function* () {
        using _resource = { [Symbol.dispose]: () => void events.push("disposed") };
        try {
          yield* ending;
        } finally {
          yield* note("finally");
        }
      }),
    );
    expect(events).toEqual(["finally", "disposed"]);
  });

  it.each(["failure", "defect", "interruption"] as const)(
    "finish a finally entered by %s although an interrupt lands in it, and the caller does not go on",
    async (ending) => {
      const { events, note } = journal();
      const gate = Effect.runSync(Deferred.make<void>());
      const entered = Effect.runSync(Deferred.make<void>());
      const inner = Effect.gen(function* () {
        try {
          yield* endings[ending];
        } finally {
          yield* Effect.all([note("first"), Deferred.succeed(entered, undefined), gate]);
          yield* note("second");
        }
      });
      const fiber = Effect.runFork(
        Effect.gen(function* () {
          yield* Effect.exit(inner);
          events.push("caller went on");
        }),
      );
      fiber.unsafeInterrupt();
      await Effect.runPromise(entered);
      Effect.runSync(Deferred.succeed(gate, undefined));
      expect(Exit.isInterrupted(await Effect.runPromise(Fiber.await(fiber)))).toBe(true);
      expect(events).toEqual(["first", "second"]);
    },
  );

  it("keep the failure when a finally block returns or throws", () => {
    const withFinally = (cleanup: () => void) =>
      Effect.gen(function* () {
        try {
          yield* Effect.fail("body");
        } finally {
          cleanup();
          // biome-ignore lint/correctness/noUnsafeFinally: this is the mistake under test
          return "swallowed";
        }
      });
    expect(Effect.runSyncExit(withFinally(() => {}))).toEqual(Exit.fail("body"));
    const exit = Effect.runSyncExit(
      withFinally(() => {
        throw boom;
      }),
    );
    expect(causeOf(exit)).toEqual(Cause.sequential(Cause.fail("body"), Cause.die(boom)));
  });
});

describe("scopes", () => {
  it("run all three finalizers, last first, when the middle one throws, and keep every failure", () => {
    const { events, note } = journal();
    const effect = Effect.gen(function* () {
      yield* Effect.addFinalizer(() => note(1));
      yield* Effect.addFinalizer(() => {
        events.push(2);
        throw boom;
      });
      yield* Effect.addFinalizer((exit) => note(exit._tag));
      yield* Effect.fail("body");
    });
    const cause = causeOf(Effect.runSyncExit(Effect.scoped(effect)));
    expect([events, Cause.failures(cause), Cause.defects(cause)]).toEqual([["Failure", 2, 1], ["body"], [boom]]);
  });

  it("release what an interrupt arrived in the middle of acquiring", async () => {
    const { events, note } = journal();
    const acquire = Effect.all([Effect.yieldNow(), Effect.yieldNow(), note("acquired")]);
    const release = () => Effect.zipRight(Effect.sleep(1), note("released"));
    await interruptSoon(Effect.scoped(Effect.zipRight(Effect.acquireRelease(acquire, release), note("used"))));
    await interruptSoon(Effect.acquireUseRelease(acquire, () => note("used"), release));
    expect(events).toEqual(["acquired", "released", "acquired", "released"]);
  });

  it("close once, and run a late finalizer at once", () => {
    const { events, note } = journal();
    Effect.runSync(
      Effect.gen(function* () {
        const scope = yield* Scope.make();
        yield* Scope.extend(
          Effect.addFinalizer(() => note("early")),
          scope,
        );
        yield* Scope.close(scope, Exit.void);
        yield* Scope.close(scope, Exit.void);
        yield* Scope.addFinalizer(scope, note("late"));
        yield* Fiber.await(yield* Effect.forkIn(note("forked too late"), scope));
      }),
    );
    expect(events).toEqual(["early", "late"]);
  });

  const rounds: Record<string, (work: Effect<object>) => Effect<unknown, never, Scope>> = {
    all: (work) => Effect.all([work, work], { concurrency: 2 }),
    race: (work) =>
      Effect.race(
        Effect.async<never>(() => {}),
        work,
      ),
    fork: (work) => Effect.flatMap(Effect.fork(work), Fiber.join),
    forkScoped: (work) => Effect.flatMap(Effect.forkScoped(work), Fiber.join),
    "a failed fork": (work) => Effect.flatMap(Effect.fork(Effect.flatMap(work, Effect.fail)), Fiber.await),
  };

  it.each(Object.entries(rounds))("hold nothing after 100,000 rounds of %s", async (_, round) => {
    const samples: WeakRef<object>[] = [];
    const program = Effect.gen(function* () {
      for (let index = 0; index < 100_000; index++) {
        const result = {};
        if (index % 1000 === 0) samples.push(new WeakRef(result));
        yield* round(Effect.succeed(result));
      }
      return yield* Effect.promise(() => survivors(samples));
    });
    expect(await Effect.runPromise(Effect.scoped(program))).toBe(0);
  });
});
