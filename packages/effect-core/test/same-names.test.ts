// Each function of `Effect` that the random programs do not reach, on Keelson and on Effect 3.
import { it } from "vitest";
import { expectSameSuccess, type Program, timeline } from "./reference.js";

const broken = () => {
  throw new SyntaxError("broken");
};

/** Each gives a list of effects, whose exits are compared. */
const cases: Record<string, Program> = {
  constructors: ({ Effect }) => [
    ...[0, "", null, undefined].map((value) => Effect.fromNullable(value)),
    Effect.succeedNone,
    Effect.succeedSome(1),
    Effect.failSync(() => 1),
    Effect.failSync(broken),
    Effect.dieMessage("gone"),
  ],
  if: ({ Effect }) => {
    const branches = { onTrue: () => Effect.succeed("yes"), onFalse: () => Effect.fail("no") };
    return [true, false, Effect.succeed(false), Effect.fail(1)].flatMap((test) => [
      Effect.if(test, branches),
      Effect.if(branches)(test),
    ]);
  },
  "Do, bind and let": ({ Effect }) => [
    Effect.Do.pipe(
      Effect.bind("a", () => Effect.succeed(1)),
      Effect.let("b", ({ a }: any) => a + 1),
    ),
    Effect.bind(Effect.Do, "a", () => Effect.fail(1)),
  ],
  firstSuccessOf: ({ Effect: { firstSuccessOf, succeed, fail, die } }) =>
    [[], [fail(1), fail(2)], [fail(1), succeed(2), succeed(3)], [die(1), succeed(2)]].map((list) =>
      firstSuccessOf(list),
    ),
  raceAll: ({ Effect }) => [
    Effect.raceAll([]),
    Effect.raceAll([Effect.delay(Effect.fail(1), 5), Effect.fail(2), Effect.delay(Effect.die(3), 2)]),
    Effect.uninterruptible(Effect.raceAll([Effect.never, Effect.delay(Effect.succeed(1), 1)])),
  ],
  "fn and fnUntraced": ({ Effect }) => {
    function* add(this: any, a: number, b: number) {
      return (this?.base ?? 0) + a + (yield* Effect.succeed(b));
    }
    const withArgs = (effect: any, ...args: unknown[]) => Effect.map(effect, (sum: number) => [sum, args]);
    return [Effect.fn, Effect.fn("named"), Effect.fnUntraced].flatMap((make) => [
      make(add, withArgs).call({ base: 10 }, 1, 2),
      Effect.succeed(make(add).length),
      Effect.flatten(Effect.try(() => make(add, broken)(1, 2))),
    ]);
  },
  asyncEffect: (library) => {
    const { Effect } = library;
    const { events, note } = timeline(library);
    return [
      Effect.asyncEffect((resume: any) => Effect.sync(() => resume(Effect.succeed(1)))),
      Effect.asyncEffect((resume: any) =>
        Effect.zipRight(
          Effect.sync(() => resume(Effect.fail(1))),
          Effect.never,
        ),
      ),
      Effect.asyncEffect(() => Effect.fail("registering")),
      Effect.timeout(
        Effect.asyncEffect(() => Effect.succeed(note("cleanup"))),
        5,
      ),
      Effect.succeed(events),
    ];
  },
  forkAll: (library) => {
    const { Effect, Fiber } = library;
    const { events, note } = timeline(library);
    const work = (delay: number, end = Effect.succeed(delay)) =>
      Effect.sleep(delay).pipe(
        Effect.zipRight(note(delay)),
        Effect.zipRight(end),
        Effect.onInterrupt(() => note("stopped")),
      );
    return [
      Effect.flatMap(Effect.forkAll([work(9), work(3)]), Fiber.join),
      Effect.flatMap(Effect.forkAll()([]), Fiber.join),
      Effect.flatMap(Effect.forkAll([work(2, Effect.fail(1)), work(8)]), Fiber.join),
      Effect.forkAll({ discard: true })([work(11)]),
      Effect.flatMap(Effect.forkAll([work(500), work(600)]), (fiber: any) =>
        Effect.asVoid(Effect.delay(Fiber.interrupt(fiber), 50)),
      ),
      Effect.succeed(events),
    ];
  },
  "scope, scopeWith and a scope's strategy": (library) => {
    const { Effect, Scope, Exit, ExecutionStrategy: Strategy } = library;
    const { events, note } = timeline(library);
    const slow = (delay: number) =>
      Effect.sleep(delay).pipe(
        Effect.zipRight(note(delay)),
        Effect.zipRight(delay === 7 ? Effect.die(7) : Effect.void),
      );
    const closing = (strategy: unknown) =>
      Effect.gen(function* () {
        const scope = yield* Scope.make(strategy);
        for (const delay of [100, 7, 30]) yield* Scope.addFinalizer(scope, slow(delay));
        yield* Scope.close(scope, Exit.void);
      });
    return [
      Effect.scoped(
        Effect.flatMap(Effect.scope, (scope: unknown) =>
          Effect.scopeWith((same: unknown) => Effect.succeed(same === scope)),
        ),
      ),
      ...[undefined, Strategy.sequential, Strategy.parallel, Strategy.parallelN(2)].map(closing),
      Effect.succeed(events),
    ];
  },
  "currentSpan with no tracer": ({ Effect }) => [
    Effect.currentSpan,
    Effect.gen(function* () {
      const outer = yield* Effect.currentSpan;
      const spans = [
        yield* Effect.withSpan(Effect.currentSpan, "inner"),
        yield* Effect.withSpan(Effect.currentSpan, "new", { root: true }),
      ];
      return [outer, ...spans].map(({ name, traceId, spanId }) => [
        name,
        traceId === outer.traceId,
        spanId === outer.spanId,
        spanId.length,
      ]);
    }).pipe(Effect.withSpan("outer")),
  ],
  annotateLogsScoped: ({ Effect, Layer, Logger, LogLevel, Context }) => {
    const lines: unknown[] = [];
    const logger = Logger.make(({ message, annotations }: any) => lines.push([message, [...annotations].sort()]));
    const annotating = Layer.scopedDiscard(Effect.annotateLogsScoped("layer", 1));
    const program = Effect.gen(function* () {
      yield* Effect.gen(function* () {
        yield* Effect.log("before");
        yield* Effect.annotateLogsScoped({ a: 1, outer: 2 }).pipe(
          Effect.withSpan("span"),
          Effect.provideService(Context.GenericTag("T"), 1),
        );
        yield* Effect.all([Effect.log("child"), Effect.void], { concurrency: 2 });
      }).pipe(Effect.scoped);
      yield* Effect.log("after");
      yield* Effect.provide(Effect.log("alone"), annotating);
      yield* Effect.log("between");
      yield* Effect.provide(Effect.log("merged"), Layer.merge(annotating, Layer.empty));
      return lines;
    });
    return [
      program.pipe(
        Effect.annotateLogs("outer", 1),
        Logger.withMinimumLogLevel(LogLevel.Info),
        Effect.provide(Logger.replace(Logger.defaultLogger, logger)),
      ),
    ];
  },
  Deferred: ({ Effect, Deferred, Option }) =>
    [Deferred.complete, Deferred.completeWith].map((complete) =>
      Effect.gen(function* () {
        let runs = 0;
        const deferred = yield* Deferred.make();
        const empty = yield* Deferred.poll(deferred);
        const set = [
          yield* complete(
            deferred,
            Effect.sync(() => ++runs),
          ),
          yield* deferred.pipe(complete(Effect.fail(1))),
        ];
        return [
          empty,
          set,
          yield* deferred,
          yield* Deferred.await(deferred),
          yield* Option.getOrThrow(yield* Deferred.poll(deferred)),
        ];
      }),
    ),
  Runtime: ({ Effect, Runtime, Context, Fiber, Scope, Exit }) => {
    const Port = Context.GenericTag("Port");
    const program = Effect.gen(function* () {
      const runtime = yield* Effect.provideService(Effect.runtime(), Port, 80);
      const order: string[] = [];
      const scope = yield* Scope.make();
      const owned = Runtime.runFork(runtime, Effect.never, { scope });
      const late = Runtime.runFork(runtime)(
        Effect.sync(() => order.push("run")),
        { immediate: false },
      );
      order.push("returned");
      yield* Fiber.join(late);
      yield* Scope.close(scope, Exit.void);
      return [
        [
          Runtime.runSync(runtime)(Port),
          Runtime.runSyncExit(runtime, Effect.flip(Port)),
          Context.get(runtime.context, Port),
        ],
        yield* Effect.promise(() =>
          Promise.all([Runtime.runPromise(runtime, Port), Runtime.runPromiseExit(runtime)(Port)]),
        ),
        [yield* Effect.provide(Port, runtime), order, Exit.isInterrupted(yield* Fiber.await(owned))],
      ];
    });
    return [program];
  },
  ManagedRuntime: ({ Effect, ManagedRuntime, Layer, Context, Runtime }) => {
    const [Port, Host] = [Context.GenericTag("Port"), Context.GenericTag("Host")];
    const events: string[] = [];
    const managed = ManagedRuntime.make(
      Layer.scoped(
        Port,
        Effect.acquireRelease(
          Effect.sync(() => events.push("open")),
          () => Effect.sync(() => events.push("close")),
        ),
      ),
    );
    return [
      Effect.all([Port, Host]).pipe(Effect.provide(managed), Effect.provideService(Host, "here")),
      Effect.sync(() => managed.runSyncExit(Port)),
      Effect.map(managed.runtimeEffect, (runtime: unknown) => Runtime.runSync(runtime, Port)),
      Effect.promise(() => managed.runtime().then((runtime: unknown) => Runtime.runSync(runtime, Port))),
      Effect.provide(Port, ManagedRuntime.make(Layer.fail("no"))),
      Effect.as(managed.disposeEffect, events),
    ];
  },
  "Tag and the other ways to a service": ({ Effect, Context, Layer }) => {
    class Shop extends Effect.Tag("Shop")() {}
    const S: any = Shop;
    const shop = {
      name_: "corner",
      stock: Effect.succeed(3),
      price: (item: string) => (item === "tea" ? Effect.succeed(2) : Effect.fail(item)),
      later: () => Promise.resolve(4),
      sign() {
        return this.name_;
      },
    };
    const uses = [S.name_, S.stock, S.price("tea"), S.price("gin"), S.later(), S.sign(), S.stock.pipe(Effect.asSome)];
    const more = [
      S.use((it: any) => it.stock),
      Effect.serviceFunctions(Shop).price("tea"),
      Effect.as(Effect.serviceOptional(Shop), 1),
    ];
    const ctx = Context.make(Shop, 1);
    return [
      ...[...uses, ...more].map((use) => Effect.provide(use, Layer.succeed(Shop, shop))),
      Effect.serviceOptional(Shop),
      Effect.sync(() => [
        Context.unsafeGet(ctx, Shop),
        Context.getOption(Context.omit(Shop)(ctx), Shop),
        [Shop, {}, String].map(Context.isTag),
      ]),
      Effect.sync(() => Context.unsafeGet(Context.empty(), Shop)),
    ];
  },
  "accessors and make, passed on as functions": ({ Effect }) => {
    const saved: number[] = [];
    const members = { limit: 7, save: (n: number) => Effect.sync(() => saved.push(n) * 10) };
    const Store: any = class extends Effect.Service()("Store", { succeed: members, accessors: true }) {};
    return [
      Effect.andThen(Effect.succeed(1), Store.save),
      Effect.tap(Effect.succeed(2), Store.save),
      Effect.flatMap(Effect.succeed(3), Store.save),
      Effect.andThen(Effect.void, Store.limit),
      Effect.sync(() => [...saved]),
      Effect.map(Effect.map(Effect.succeed(members), Store.make), (made: any) => [made instanceof Store, made.limit]),
    ].map((effect) => Effect.provide(effect, Store.Default));
  },
  Service: ({ Effect, Layer }) => {
    const events: string[] = [];
    const note = (event: string) => Effect.sync(() => events.push(event));
    const Config: any = class extends Effect.Service()("Config", { succeed: { port: 80 }, accessors: true }) {};
    const Ids: any = class extends Effect.Service()("Ids", { sync: () => new Map([["a", 1]]) }) {};
    const Db: any = class extends Effect.Service()("Db", {
      dependencies: [Config.Default],
      scoped: Effect.acquireRelease(
        Effect.tap(
          Effect.map(Config, ({ port }: any) => ({ port })),
          note("open"),
        ),
        () => note("close"),
      ),
    }) {
      get url() {
        return `db:${this.port}`;
      }
    };
    const Named: any = class extends Effect.Service()("Named", {
      effect: (label: string) => Effect.succeed({ label }),
    }) {};
    const url = Db.use((db: any) => [db.url, db._tag, db instanceof Db, Object.keys(db)]);
    return [
      Effect.provide(Config.port, Config.Default),
      Effect.provide(url, [Db.Default, Db.Default]),
      Effect.provide(
        url,
        Layer.provide(Db.DefaultWithoutDependencies, Layer.succeed(Config, Config.make({ port: 1 }))),
      ),
      Effect.provideService(url, Db, new Db({ port: 2 })),
      Effect.provide(
        Named.use((it: any) => it.label),
        Named.Default("given"),
      ),
      Effect.provide(
        Ids.use((ids: any) => ids instanceof Map || ids instanceof Ids),
        Ids.Default,
      ),
      Effect.succeed([events, Db.key]),
    ];
  },
  layers: ({ Effect, Layer, Context }) => {
    const [A, B] = [Context.GenericTag("A"), Context.GenericTag("B")];
    const seen: unknown[] = [];
    const note = (value: unknown) => Effect.sync(() => seen.push(value));
    const mocked = (use: (a: any) => unknown) =>
      Effect.provide(Effect.flatMap(A, use), Layer.mock(A)({ given: () => Effect.succeed(1) }));
    return [
      Effect.provide(
        Effect.all([A, B]),
        Layer.effectContext(Effect.succeed(Context.make(A, 1).pipe(Context.add(B, 2)))),
      ),
      Effect.provide(A, Layer.fail("no").pipe(Layer.tapErrorCause(note), Layer.orDie)),
      ...[(a: any) => a.given(), (a: any) => a.method(), (a: any) => a.effect].map(mocked),
      Effect.succeed(seen),
    ];
  },
  "what Layer.build gave, provided further in": ({ Effect, Layer, Context }) => {
    const [A, B] = [Context.GenericTag("A"), Context.GenericTag("B")];
    const events: unknown[] = [];
    const note = (value: unknown) => Effect.sync(() => events.push(value));
    const program = Effect.gen(function* () {
      const built = yield* Layer.build(Layer.succeed(A, "built"));
      const inner = Effect.zipRight(
        Effect.addFinalizer(() => note("released")),
        Effect.flatMap(Effect.all([A, B]), note),
      );
      for (const source of [
        built,
        Context.merge(Context.make(B, "merged"), built),
        Layer.effectContext(Effect.succeed(built)),
      ]) {
        yield* inner.pipe(
          Effect.provide(source),
          Effect.scoped,
          Effect.provideService(B, "new"),
          Effect.provideService(A, "new"),
        );
        yield* note("after");
      }
      return events;
    });
    return [program.pipe(Effect.scoped, Effect.provideService(B, "old"), Effect.provideService(A, "built"))];
  },
};

it.each(Object.entries(cases))("%s: as in Effect 3", (_, effects) =>
  expectSameSuccess((library) => library.Effect.forEach(effects(library), library.Effect.exit), true),
);

it("TestClock.setTime moves the date as in Effect 3", () =>
  expectSameSuccess((library) => {
    const { Effect, TestClock } = library;
    const { events, note } = timeline(library);
    return Effect.gen(function* () {
      yield* Effect.fork(Effect.delay(note("timer"), 60));
      for (const time of [100, 50, new Date(700), "1970-01-02T00:00:00Z"])
        yield* Effect.zipRight(TestClock.setTime(time), note("set"));
      return events;
    });
  }));
