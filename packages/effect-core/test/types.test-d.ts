import {
  type Cause,
  Context,
  Data,
  defer,
  defineEffect,
  Effect,
  type Either,
  emptyContext,
  Layer,
  ManagedRuntime,
  Match,
  performEffect,
  pipe,
  Queue,
  runEffect,
  Schedule,
  type Scope,
  withEffectHandler,
  withLayer,
  withScope,
} from "@keelson/effect-core";
import * as EffectModule from "@keelson/effect-core/Effect";
import { expectTypeOf, it } from "vitest";

class Db extends Context.Tag("Db")<Db, { name: string }>() {}
class Replica extends Context.Tag("Replica")<Replica, { name: string }>() {}
class NotFound extends Data.TaggedError("NotFound")<{ id: number }> {}
class Denied extends Data.TaggedError("Denied") {}
declare const load: Effect<number, NotFound | Denied, Db>;

it("a generator gathers errors and needs", () => {
  const program = Effect.gen(function* (_) {
    const db = yield* _(Replica);
    if (db.name === "") return yield* new Denied();
    return yield* load;
  });
  expectTypeOf(program).toEqualTypeOf<Effect<number, NotFound | Denied, Db | Replica>>();
  const named = Effect.fn("named")(function* (id: number) {
    return yield* new NotFound({ id });
  }, Effect.timeout(1));
  expectTypeOf(named).toEqualTypeOf<(id: number) => Effect<never, NotFound | Cause.TimeoutException>>();
  expectTypeOf(EffectModule.succeed(1)).toEqualTypeOf<EffectModule.Effect<number>>();
});

it("running with a need unmet does not compile", () => {
  // @ts-expect-error
  Effect.runPromise(load);
  // @ts-expect-error: a service of the same shape is still another service
  Effect.runPromise(Effect.provideService(load, Replica, { name: "" }));
  // @ts-expect-error
  runEffect(emptyContext, load);
  // @ts-expect-error
  Effect.runSync(Effect.addFinalizer(() => Effect.void));
  // @ts-expect-error
  Context.get(Context.make(Db, { name: "" }), Replica);
  expectTypeOf(runEffect(Context.make(Db, { name: "" }), Effect.map(load, String))).toEqualTypeOf<Promise<string>>();
  expectTypeOf(pipe(load, Effect.provideService(Db, { name: "" }), Effect.runPromise)).toEqualTypeOf<Promise<number>>();
});

it("a context with more can stand in for one with less", () => {
  expectTypeOf<Context<Db | Replica>>().toExtend<Context<Db>>();
  expectTypeOf<Context<Db>>().not.toExtend<Context<Db | Replica>>();
  withScope(Context.make(Db, { name: "" }), (ctx) => defer(ctx, (ctx) => Context.get(ctx, Db)));
  // @ts-expect-error: there is no scope
  defer(emptyContext, () => {});
  expectTypeOf(Effect.fromAsync(async (_: Context<Db | Scope>) => 1)).toEqualTypeOf<
    Effect<number, never, Db | Scope>
  >();
});

it("catching removes exactly what is caught", () => {
  expectTypeOf(load.pipe(Effect.catchTag("NotFound", ({ id }) => Effect.succeed(id.toFixed())))).toEqualTypeOf<
    Effect<number | string, Denied, Db>
  >();
  expectTypeOf(Effect.catchTag(load, "NotFound", "Denied", () => Effect.void)).toEqualTypeOf<
    Effect<number | void, never, Db>
  >();
  expectTypeOf(load.pipe(Effect.catchTags({ NotFound: ({ id }) => Effect.fail(id) }))).toEqualTypeOf<
    Effect<number, Denied | number, Db>
  >();
  expectTypeOf(Effect.either(load)).toEqualTypeOf<Effect<Either.Either<number, NotFound | Denied>, never, Db>>();
  // @ts-expect-error
  load.pipe(Effect.catchTag("Typo", () => Effect.void));
  // @ts-expect-error
  Effect.catchTags(load, { Typo: () => Effect.void });
  // @ts-expect-error
  new NotFound();
});

it("all keeps shapes", () => {
  expectTypeOf(Effect.all([load, Effect.succeed("a")])).toEqualTypeOf<
    Effect<[number, string], NotFound | Denied, Db>
  >();
  expectTypeOf(Effect.all({ load, Replica }, { concurrency: 2 })).toEqualTypeOf<
    Effect<{ load: number; Replica: { name: string } }, NotFound | Denied, Db | Replica>
  >();
  expectTypeOf(Effect.all(new Set([load]))).toEqualTypeOf<Effect<number[], NotFound | Denied, Db>>();
  expectTypeOf(Effect.all([load], { discard: true })).toEqualTypeOf<Effect<void, NotFound | Denied, Db>>();
  expectTypeOf(
    pipe(
      [1],
      // biome-ignore lint/suspicious/useIterableCallbackReturn: this is not Array.prototype.forEach
      Effect.forEach((n) => Effect.succeed(n > 0)),
    ),
  ).toEqualTypeOf<Effect<boolean[]>>();
});

it("andThen and tap follow their step", () => {
  expectTypeOf(Effect.succeed(1).pipe(Effect.andThen(async (n) => `${n}`))).toEqualTypeOf<
    Effect<string, Cause.UnknownException>
  >();
  expectTypeOf(Effect.succeed("a").pipe(Effect.andThen(load))).toEqualTypeOf<typeof load>();
  expectTypeOf(Effect.succeed(1).pipe(Effect.tap((n) => Effect.as(load, n.toFixed())))).toEqualTypeOf<typeof load>();
});

it("retry and repeat type their tests", () => {
  expectTypeOf(load.pipe(Effect.retry({ times: 1, while: (error) => error._tag === "Denied" }))).toEqualTypeOf<
    typeof load
  >();
  expectTypeOf(Effect.retry(load, { until: (error) => Effect.as(Replica, error._tag === "Denied") })).toEqualTypeOf<
    Effect<number, NotFound | Denied, Db | Replica>
  >();
  expectTypeOf(
    load.pipe(Effect.retry(Schedule.exponential(1).pipe(Schedule.jittered, Schedule.compose(Schedule.recurs(3))))),
  ).toEqualTypeOf<typeof load>();
  expectTypeOf(Effect.repeat(Effect.succeed("a"), Schedule.recurs(1))).toEqualTypeOf<Effect<number>>();
  expectTypeOf(Effect.succeed("a").pipe(Effect.repeat({ until: (text) => text.length > 0 }))).toEqualTypeOf<
    Effect<string>
  >();
  // @ts-expect-error: the schedule looks at strings
  Effect.retry(load, Schedule.forever.pipe(Schedule.whileInput((text: string) => text !== "")));
});

it("wiring mistakes do not compile", () => {
  const db = Layer.succeed(Db, { name: "" });
  const replica = Layer.scoped(
    Replica,
    Effect.acquireRelease(Effect.zipRight(load, Db), () => Effect.void),
  );
  expectTypeOf(replica).toEqualTypeOf<Layer<Replica, NotFound | Denied, Db>>();
  expectTypeOf(Layer.provide(replica, db)).toEqualTypeOf<Layer<Replica, NotFound | Denied>>();
  expectTypeOf(replica.pipe(Layer.provideMerge(db))).toEqualTypeOf<Layer<Replica | Db, NotFound | Denied>>();
  expectTypeOf(Layer.mergeAll(db, replica)).toEqualTypeOf<Layer<Db | Replica, NotFound | Denied, Db>>();
  expectTypeOf(load.pipe(Effect.provide(db))).toEqualTypeOf<Effect<number, NotFound | Denied>>();
  withLayer(emptyContext, Layer.provide(replica, db), (ctx) => Context.get(ctx, Replica));
  // @ts-expect-error
  ManagedRuntime.make(replica);
  // @ts-expect-error
  ManagedRuntime.make(db).runPromise(Replica);
  // @ts-expect-error
  withLayer(emptyContext, replica, () => {});
  // @ts-expect-error
  Layer.succeed(Db, { name: 1 });
});

it("performing with no handler, or with the wrong payload, does not compile", () => {
  const Ask = defineEffect("Ask").resumable<string, number>();
  const Halt = defineEffect("Halt").abortive<string>();
  expectTypeOf(
    withEffectHandler(
      emptyContext,
      Ask,
      (text) => text.length,
      (ctx) => performEffect(ctx, Ask, ""),
    ),
  ).toEqualTypeOf<Promise<number>>();
  expectTypeOf(
    withEffectHandler(
      emptyContext,
      Halt,
      (text) => text,
      () => 1,
    ),
  ).toEqualTypeOf<Promise<string | number>>();
  expectTypeOf(Effect.perform(Ask, "").pipe(Effect.handle(Ask, () => Effect.succeed(1)))).toEqualTypeOf<
    Effect<number>
  >();
  // @ts-expect-error
  performEffect(emptyContext, Ask, "");
  // @ts-expect-error
  Effect.runPromise(Effect.perform(Halt, ""));
  // @ts-expect-error
  Effect.perform(Ask, 1);
  // @ts-expect-error
  Effect.handle(Ask, () => Effect.succeed("not a number"));
});

it("a missed case does not compile", () => {
  const partly = Match.type<NotFound | Denied>().pipe(Match.tag("NotFound", ({ id }) => id));
  expectTypeOf(
    partly.pipe(
      Match.tag("Denied", ({ message }) => message),
      Match.exhaustive,
    ),
  ).toEqualTypeOf<(input: NotFound | Denied) => number | string>();
  // @ts-expect-error
  partly.pipe(Match.exhaustive);
  const input = Match.type<string | { size: number | null }>();
  input.pipe(
    Match.when(Match.string, (text) => text.length),
    Match.when({ size: Match.number }, ({ size }) => size.toFixed()),
    Match.orElse(() => 0),
  );
  Match.type<number>().pipe(
    Match.when(
      (n) => n > 0,
      (n) => n.toFixed(),
    ),
    // @ts-expect-error: a plain predicate may say no
    Match.exhaustive,
  );
  expectTypeOf(
    Match.value(1 as number).pipe(
      Match.when(
        (n) => n > 0,
        (n) => n.toFixed(),
      ),
      Match.orElse(() => null),
    ),
  ).toEqualTypeOf<string | null>();
});

it("a queue takes only its own items", () => {
  Effect.flatMap(Queue.bounded<number>(1), (queue) => {
    // @ts-expect-error
    Queue.offer(queue, "a");
    expectTypeOf(Queue.take(queue)).toEqualTypeOf<Effect<number>>();
    return Queue.size(queue);
  });
});
