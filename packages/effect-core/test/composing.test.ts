import { Cause, Context, Data, Effect, Either, Exit, Option, pipe } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { capture, causeOf, journal } from "./support.js";

class NotFound extends Data.TaggedError("NotFound")<{ id: number }> {}
class Denied extends Data.TaggedError("Denied") {}

const run = Effect.runSync;
const boom = new Error("boom");

describe("making effects", () => {
  it("does nothing until it is run, and can be run again", () => {
    let runs = 0;
    const effect = Effect.sync(() => ++runs);
    expect([runs, run(effect), run(effect)]).toEqual([0, 1, 2]);
  });

  it("treats a throw as a defect, except in try", async () => {
    const thrower = () => {
      throw boom;
    };
    for (const make of [Effect.sync, Effect.suspend, Effect.promise, Effect.async, Effect.fromAsync] as any[]) {
      expect(await Effect.runPromiseExit(make(thrower))).toEqual(Exit.die(boom));
    }
    expect(Effect.runSyncExit(Effect.try({ try: thrower, catch: () => "mapped" }))).toEqual(Exit.fail("mapped"));
    await expect(Effect.runPromise(Effect.try(thrower))).rejects.toMatchObject({
      _tag: "UnknownException",
      cause: boom,
    });
  });

  it("turns a rejection into a typed failure in tryPromise, and a throwing catch into a defect", async () => {
    const reject = () => Promise.reject(boom);
    expect(await Effect.runPromiseExit(Effect.tryPromise({ try: reject, catch: () => 1 }))).toEqual(Exit.fail(1));
    const broken = Effect.tryPromise({
      try: reject,
      catch: (error) => {
        throw error;
      },
    });
    expect(await Effect.runPromiseExit(broken)).toEqual(Exit.die(boom));
  });

  it("counts only the first resumption of a callback", async () => {
    const effect = Effect.async<number>((resume) => {
      resume(Effect.succeed(1));
      resume(Effect.succeed(2));
    });
    expect(await Effect.runPromise(effect)).toBe(1);
  });

  it("says so when a promise is given in place of an effect", () => {
    expect(() => run(Effect.flatMap(Effect.void, () => Promise.resolve() as any))).toThrow(/Effect\.promise/);
  });

  it("takes options, eithers, exits and tagged errors as effects", () => {
    const sum = Effect.gen(function* (_) {
      return (
        (yield* Option.some(1)) +
        (yield* Either.right(2)) +
        (yield* _(
          Exit.succeed(3),
          Effect.map((n) => n * 2),
        ))
      );
    });
    expect(run(sum)).toBe(9);
    expect(() => run(Option.none())).toThrow(Cause.NoSuchElementException);
    expect(() =>
      run(
        Effect.gen(function* () {
          yield* new NotFound({ id: 1 });
        }),
      ),
    ).toThrow(NotFound);
  });

  it("passes this, arguments and wrappers through Effect.fn", () => {
    const scale = Effect.fn(
      function* (this: { by: number }, n: number) {
        return yield* Effect.succeed(n * this.by);
      },
      (effect, n) => Effect.map(effect, (result) => `${n} became ${result}`),
    );
    expect(run(scale.call({ by: 3 }, 2))).toBe("2 became 6");
    expect(run(Effect.fn("plain")((n: number) => Effect.succeed(n + 1))(1))).toBe(2);
  });
});

describe("composing", () => {
  it("works data-first and data-last", async () => {
    const last = pipe(
      Effect.succeed(1),
      Effect.map((n) => n + 1),
      Effect.flatMap((n) => Effect.succeed(n * 2)),
      Effect.zip(Effect.succeed("b")),
    );
    expect(run(last)).toEqual([4, "b"]);
    expect(run(Effect.zipRight(Effect.succeed(1), Effect.succeed(2)))).toBe(2);
    expect(run(Effect.zipLeft(Effect.succeed(1), Effect.succeed(2), { concurrent: true }))).toBe(1);
    expect(run(Effect.as(Effect.succeed(1), undefined))).toBe(undefined);
  });

  it("lets andThen and tap take values, promises, effects and tags", async () => {
    class Port extends Context.Tag("Port")<Port, number>() {}
    const { events, note } = journal();
    const effect = Effect.succeed(1).pipe(
      Effect.andThen(async (n) => n + 1),
      Effect.tap(note),
      Effect.andThen(Port),
      Effect.tap(note("plain")),
      Effect.andThen((port) => `:${port}`),
      Effect.provideService(Port, 80),
    );
    expect([await Effect.runPromise(effect), events]).toEqual([":80", [2, "plain"]]);
  });

  it("keeps the shape of a tuple, an iterable and a record", () => {
    const [one, two] = [Effect.succeed(1), Effect.succeed("two")];
    for (const concurrency of [1, 2, "unbounded"] as const) {
      expect(run(Effect.all([one, two], { concurrency }))).toEqual([1, "two"]);
      expect(run(Effect.all(new Set([one]), { concurrency }))).toEqual([1]);
      expect(run(Effect.all({ one, two }, { concurrency }))).toEqual({ one: 1, two: "two" });
      expect(run(Effect.all({ one }, { concurrency, discard: true }))).toBe(undefined);
      expect(run(Effect.all([], { concurrency }))).toEqual([]);
    }
  });

  it("refuses a concurrency that is not a count", () => {
    expect(() => run(Effect.forEach([1], Effect.succeed, { concurrency: Number.NaN }))).toThrow(/concurrency must be/);
  });

  it("refuses an async generator", () => {
    async function* body() {
      yield Effect.void;
    }
    for (const effect of [Effect.gen(body as any), Effect.fn(body as any)()])
      expect(() => run(effect as any)).toThrow("not async function*");
  });

  it("names a service that is missing", () => {
    expect(() => run(Context.GenericTag<number>("Mailer") as any)).toThrow(/"Mailer" is missing/);
  });
});

describe("errors", () => {
  const failing = (error: NotFound | Denied) => Effect.fail(error);

  it("catches only the tags that it is given", () => {
    const handle = (error: NotFound | Denied) =>
      failing(error).pipe(Effect.catchTag("NotFound", ({ id }) => Effect.succeed(id)));
    expect(run(handle(new NotFound({ id: 7 })))).toBe(7);
    expect(() => run(handle(new Denied()))).toThrow(Denied);
    expect(run(Effect.catchTag(failing(new Denied()), "NotFound", "Denied", ({ _tag }) => Effect.succeed(_tag)))).toBe(
      "Denied",
    );
    expect(run(Effect.catchTags(failing(new Denied()), { Denied: () => Effect.succeed("no") }))).toBe("no");
  });

  it("does not take an inherited property for a case of catchTags", () => {
    const error = { _tag: "constructor" };
    expect(Effect.runSyncExit(Effect.catchTags(Effect.fail(error), {}))).toEqual(Exit.fail(error));
  });

  it("lets defects through everything but catchAllCause and exit", () => {
    const ok = () => Effect.void;
    const wrappers: any[] = [
      Effect.catchAll(ok),
      Effect.orElse(ok),
      Effect.either,
      Effect.option,
      Effect.ignore,
      Effect.mapError(ok),
      Effect.tapError(ok),
      Effect.retry({ times: 1 }),
    ];
    for (const wrap of wrappers) expect(Effect.runSyncExit(wrap(Effect.die(boom)))).toEqual(Exit.die(boom));
    expect(run(Effect.catchAllCause(Effect.die(boom), Effect.succeed))).toEqual(Cause.die(boom));
    expect(run(Effect.exit(Effect.orDie(Effect.fail(boom))))).toEqual(Exit.die(boom));
  });

  it("throws the original error from runSync and runPromise", async () => {
    const error = new NotFound({ id: 1 });
    await expect(Effect.runPromise(Effect.fail(error))).rejects.toBe(error);
    await expect(Effect.runPromise(Effect.die(boom))).rejects.toBe(boom);
    expect(Cause.squash(causeOf(Effect.runSyncExit(Effect.fail(error))))).toBe(error);
    expect(() => run(Effect.fail(error))).toThrow(error);
  });

  it("never loses a defect that came with a failure", () => {
    const { layer, errors } = capture();
    const both = Effect.ensuring(Effect.fail(new Denied()), Effect.die(boom));
    expect(Cause.defects(causeOf(Effect.runSyncExit(Effect.ignore(both))))).toEqual([expect.any(Denied), boom]);
    const handled = both.pipe(
      Effect.catchTag("Denied", () => Effect.succeed("handled")),
      Effect.provide(layer),
    );
    expect([run(handled), errors()]).toEqual(["handled", [boom]]);
  });

  it("interrupts an effect that makes runSync wait, and says why", () => {
    const { events, note } = journal();
    expect(() => run(Effect.onInterrupt(Effect.sleep(10), () => note("stopped")))).toThrow(/Use runPromise/);
    expect(events).toEqual(["stopped"]);
  });

  it("keeps a field named __proto__ as a field", () => {
    const error = new NotFound(JSON.parse('{"id":1,"__proto__":{"polluted":true}}'));
    expect(error).toBeInstanceOf(NotFound);
    expect((error as any).polluted).toBeUndefined();
  });
});
