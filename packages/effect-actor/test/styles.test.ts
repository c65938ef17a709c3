import {
  Actor,
  type ActorBehavior,
  type ActorContext,
  type ActorRef,
  ActorSystem,
  ActorSystemUtils,
  Agent,
  createActor,
  createSystem,
  messageMatcher,
  SupervisionStrategy,
} from "@keelson/effect-actor";
import { Context, Effect, Either, Exit, Layer } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { boom, explode, outcome, Puppet, setUp } from "./support.js";

class Greeting extends Context.Tag("Greeting")<Greeting, string>() {}

describe("classes", () => {
  it("get their arguments, continue first, and start afresh after a crash", async () => {
    const { system } = await setUp();
    class Log extends Actor {
      private readonly lines: unknown[] = [this.self.name];
      init(first: string) {
        this.lines.push(first);
        return { continue: "connected" };
      }
      async handleContinue(data: string) {
        this.lines.push(await Promise.resolve(data));
      }
      handleCast(line: string) {
        this.lines.push(line === "crash" ? explode() : line);
      }
      handleCall() {
        return [...this.lines];
      }
    }
    const log = system.spawn(Log, { name: "log", args: ["first"] });
    log.cast("line");
    expect(await log.call({ type: "read" }, 1000)).toEqual(["log", "first", "connected", "line"]);
    log.cast("crash");
    expect(await log.call("read")).toEqual(["log", "first", "connected"]);
    expect(() => new Log()).toThrow(/with spawn/);
  });

  it("manage children", async () => {
    const { system } = await setUp();
    class Boss extends Actor {
      async handleCall(child: ActorRef | null) {
        if (child) return [await this.stopChild(child), this.getChildren().length];
        return this.spawn(Puppet);
      }
    }
    const boss = system.spawn(Boss);
    const child = (await boss.call(null)) as ActorRef;
    expect(await child.call("run", (ctx: ActorContext) => ctx.parent)).toBe(boss);
    expect([await boss.call(boss), await boss.call(child)]).toEqual([
      [false, 1],
      [true, 0],
    ]);
  });
});

describe("reducers", () => {
  type Command = { _tag: "Add"; amount: number } | { _tag: "Fail" } | { _tag: "Hang" };
  const add = (total: number) =>
    messageMatcher<Extract<Command, { _tag: "Add" }>, Effect<number>>("Add", ({ amount }) =>
      Effect.succeed(total + amount),
    );
  const adder: ActorBehavior<number, Command> = (total, message) =>
    add(total)(message) ?? (message._tag === "Fail" ? Effect.fail(boom) : Effect.never);
  const one = { _tag: "Add", amount: 1 } as const;

  async function start(config = {}) {
    const rig = await setUp();
    const reducers = ActorSystemUtils.from(rig.system);
    return { ...rig, reducers, ref: await Effect.runPromise(reducers.make("adder", 10, adder, config)) };
  }

  it("are made, found, asked and stopped as effects", async () => {
    const program = Effect.gen(function* () {
      const system = yield* ActorSystemUtils.make("sums");
      const ref = yield* system.make("adder", 0, adder);
      yield* (yield* system.get<Command>("adder")).tell(one);
      const results = [
        yield* Effect.exit(ref.ask({ _tag: "Fail" })),
        yield* ref.ask(one),
        yield* Effect.either(system.make("adder", 0, adder)),
      ];
      yield* system.stop("adder");
      return [...results, yield* Effect.ensuring(Effect.either(system.get("adder")), system.shutdown())];
    });
    expect(await Effect.runPromise(program)).toMatchObject([
      Exit.fail(boom),
      2,
      { left: { code: "NAME_TAKEN" } },
      { left: { code: "REGISTRY_LOOKUP_FAILED" } },
    ]);
  });

  it("restart three times from the initial state, after 1, 2 and 4 seconds", async () => {
    const { system, clock, ref } = await start();
    for (const delay of [1000, 2000, 4000]) {
      const crashedAt = clock.now();
      ref.cast({ _tag: "Fail" });
      const answer = ref.call(one).then((total) => [total, clock.now() - crashedAt]);
      await clock.adjust("1 minute");
      expect(await answer).toEqual([11, delay]);
    }
    ref.cast({ _tag: "Fail" });
    expect(await system.whenStopped(ref)).toEqual({ type: "error", error: boom });
  });

  it("are interrupted after 30 seconds, and hold 1,000 messages", async () => {
    const { system, clock, ref } = await start({ supervisionStrategy: SupervisionStrategy.Stop });
    ref.cast({ _tag: "Hang" });
    const sender = Effect.runFork(Effect.forEach(Array(1001).fill(one), (message) => ref.tell(message)));
    await clock.adjust(29_999);
    expect([sender.unsafePoll(), system.inspect().actors[0]?.mailboxSize]).toEqual([null, 1000]);
    await clock.adjust(1);
    expect([await system.whenStopped(ref), sender.unsafePoll()?._tag]).toMatchObject([
      { error: { code: "TIMEOUT" } },
      "Success",
    ]);
  });

  it("escalate to their parent, and from the top make the system unhealthy", async () => {
    const { system, reducers, settle } = await start();
    const config = { supervisionStrategy: SupervisionStrategy.Escalate };
    const parent: ActorBehavior<null, Command> = (_, message, context) =>
      context.make("child", 0, adder, config).pipe(
        Effect.flatMap((child) => child.tell(message)),
        Effect.as(null),
      );
    const ref = await Effect.runPromise(reducers.make("parent", null, parent, config));
    ref.cast({ _tag: "Fail" });
    await settle();
    expect([await system.whenStopped(ref), system.getHealth().status]).toEqual([
      { type: "error", error: boom },
      "unhealthy",
    ]);
  });
});

it("an agent holds any value as it is", async () => {
  const { system } = await setUp();
  const counter = Agent.start(system, 0);
  counter.cast((n) => n + 1);
  expect([await counter.update((n) => n * 5), await counter.getAndUpdate(() => 0), await counter.get()]).toEqual([
    5, 5, 0,
  ]);
  expect(await Agent.start(system, Either.left("kept")).get()).toEqual(Either.left("kept"));
  await counter.stop();
  expect((await outcome(counter.get())).code).toBe("ACTOR_NOT_FOUND");
});

describe("services", () => {
  const Greeter = createActor((ctx: ActorContext<Greeting>, self) =>
    self.onCall("plain", () => Context.get(ctx, Greeting)).onCall("effect", () => Greeting),
  );

  it("reach handlers at both doors", async () => {
    await using system = createSystem({ context: Context.make(Greeting, "hello") });
    const greeter = system.spawn(Greeter);
    expect([await greeter.call("plain"), await greeter.call("effect")]).toEqual(["hello", "hello"]);
  });

  it("come from the layers under a system that is a layer, which shuts down with it", async () => {
    class Actors extends Context.Tag("Actors")<Actors, ActorSystem<Greeting>>() {}
    const program = Effect.flatMap(Actors, (system) => Effect.zip(system.spawn(Greeter).ask("effect"), Actors));
    const [answer, system] = await Effect.runPromise(
      Effect.provide(program, Layer.provide(ActorSystem.layer(Actors), Layer.succeed(Greeting, "hi"))),
    );
    expect([answer, system.isRunning()]).toEqual(["hi", false]);
  });
});
