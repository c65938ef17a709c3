import { AsyncLocalStorage } from "node:async_hooks";
import {
  ActorNotFoundError,
  type ActorRef,
  createActor,
  createSystem,
  MailboxFullError,
  SelfCallError,
  TimeoutError,
} from "@keelson/effect-actor";
import { Effect, Exit, Fiber, sleep } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { boom, explode, gate, noting, outcome, Puppet, setUp } from "./support.js";

const Counter = createActor((_ctx, self, start: number) => {
  let count = start;
  return self
    .onCall("add", (amount: number) => {
      count += amount;
      return count;
    })
    .onCall("refuse", () => Effect.fail("no"))
    .onCall("refuseLater", async () => Effect.fail("no"))
    .onCall("crash", explode)
    .onCast("refuse", () => Effect.fail("no"));
});

describe("answers", () => {
  it("come from values, promises and effects, by name or as one value", async () => {
    const { system } = await setUp();
    const puppet = system.spawn(Puppet);
    const results = [() => 1, async () => 2, () => Effect.succeed(3), async () => Effect.succeed(4)].map((action) =>
      puppet.call("run", action),
    );
    expect(await Promise.all([...results, puppet.call({ method: "run", args: [() => 5] })])).toEqual([1, 2, 3, 4, 5]);
  });

  it("can be typed failures, which leave the state alone", async () => {
    const { system, reported } = await setUp();
    const counter = system.spawn(Counter, { args: [0] });
    await counter.call("add", 5);
    await expect(counter.call("refuseLater")).rejects.toBe("no");
    expect(await Effect.runPromiseExit(counter.ask("refuse"))).toEqual(Exit.fail("no"));
    expect([await counter.call("add", 0), reported]).toEqual([5, []]);
  });

  it("to a throw come at once; the ref and the mailbox outlive the restart", async () => {
    const { system, reported } = await setUp();
    const counter = system.spawn(Counter, { args: [10] });
    const results = [counter.call("add", 5), Effect.runPromiseExit(counter.ask("crash")), counter.call("add", 1)];
    expect([await Promise.all(results), reported]).toEqual([[15, Exit.die(boom), 11], [boom]]);
  });

  it("that nobody can be told are a crash", async () => {
    const { system, reported } = await setUp();
    const counter = system.spawn(Counter, { args: [0] });
    await counter.call("add", 5);
    counter.cast("refuse");
    expect([await counter.call("add", 0), reported]).toEqual([0, ["no"]]);
  });

  it.each(["typo", "constructor", "__proto__", { method: "add", args: 1 }, null])(
    "to the unknown message %j say so, and crash nothing",
    async (message) => {
      const { system, dead, reported } = await setUp();
      const counter: ActorRef = system.spawn(Counter, { args: [0] });
      counter.cast(message);
      await expect(counter.call(message)).rejects.toMatchObject({ code: "UNHANDLED_MESSAGE" });
      expect([dead.map(({ reason }) => reason), reported]).toEqual([["unhandled", "unhandled"], []]);
    },
  );
});

describe("one handler at a time", () => {
  it("holds for async casts, and begins after init and continue", async () => {
    const { system, clock, events } = await setUp();
    const Slow = createActor(async (ctx, self) => {
      const step = async (name: unknown) => {
        events.push(`+${name}`);
        await sleep(ctx, 10);
        events.push(`-${name}`);
      };
      await step("init");
      return self.onContinue(() => step("continue")).onCast("step", step);
    });
    const slow = system.spawn(Slow);
    slow.cast("step", 1);
    slow.cast("step", 2);
    await clock.adjust(40);
    expect(events).toEqual(["init", "continue", 1, 2].flatMap((name) => [`+${name}`, `-${name}`]));
  });

  it("fails a call to oneself at once, yet lets others use ctx.self", async () => {
    const { system } = await setUp();
    const [puppet, other] = [system.spawn(Puppet), system.spawn(Puppet)];
    expect(await puppet.call("run", (ctx) => outcome(ctx.self.call("run", () => 1)))).toBeInstanceOf(SelfCallError);
    const fromFiber = await puppet.call("run", (ctx) =>
      Effect.zipRight(Effect.yieldNow(), Effect.exit(ctx.self.ask("run", () => 1))),
    );
    expect(fromFiber).toEqual(Exit.die(expect.any(SelfCallError)));
    const self = (await puppet.call("run", (ctx) => ctx.self)) as ActorRef;
    expect(await other.call("run", () => self.call("run", () => "answered"))).toBe("answered");
  });

  it("lets a timer in while two actors message without end", async () => {
    await using system = createSystem();
    const Player = createActor((ctx, self) => self.onCast("hit", (to: ActorRef) => to.cast("hit", ctx.self)));
    const [a, b] = [system.spawn(Player), system.spawn(Player)];
    system.onDeadLetter(() => {});
    a.cast("hit", b);
    await new Promise((resolve) => setTimeout(resolve, 10));
    await system.stop(a);
    expect(system.inspect().actors).toHaveLength(1);
  });
});

it("no callback runs in a sender's AsyncLocalStorage store, and the sender keeps its own", async () => {
  const { system } = await setUp();
  const storage = new AsyncLocalStorage<string>();
  const seen: unknown[] = [];
  const look = () => void seen.push(storage.getStore());
  const Looker = createActor((_ctx, self) => {
    look();
    return self
      .onCall("sync", look)
      .onCall("async", () => Promise.resolve().then(look))
      .onCall("effect", () => Effect.map(Effect.yieldNow(), look))
      .onTerminate(look);
  });
  await storage.run("sender", async () => {
    const looker = system.spawn(Looker);
    for (const name of ["sync", "async", "effect"] as const) await looker.call(name);
    await system.stop(looker);
    expect(storage.getStore()).toBe("sender");
  });
  expect(seen).toEqual(Array(5).fill(undefined));
});

describe("deadlines", () => {
  it("apply to a call that finds the actor idle and to those behind it, which are then not run", async () => {
    const { system, clock, dead, events } = await setUp();
    const puppet = system.spawn(Puppet, { name: "slow" });
    const { open, wait } = gate();
    const first = outcome(puppet.call("run", wait));
    puppet.cast("note", "ahead");
    const second = outcome(puppet.with({ timeout: "1 second" }).call("run", () => events.push("ran")));
    await clock.adjust(1000);
    expect((await second).message).toMatch(
      /^Call "run" to slow#\d+ timed out after 1000 ms with 2 messages ahead of it/,
    );
    await clock.adjust(4000);
    expect(await first).toBeInstanceOf(TimeoutError);
    open();
    await clock.adjust(0);
    expect([events, dead.map(({ reason }) => reason)]).toEqual([[], ["abandoned"]]);
  });

  it("leave no timer behind once the calls are answered", async () => {
    const { system, clock, settle } = await setUp();
    await system.spawn(Puppet).call("run", async () => {});
    await settle();
    expect(clock.pending()).toEqual([]);
  });

  it("interrupt a handler that overruns messageTimeout, as a crash", async () => {
    const { system, clock, events, reported } = await setUp();
    const puppet = system.spawn(Puppet, { args: [events, "p"], messageTimeout: 100 });
    const result = outcome(
      puppet.call("run", () =>
        Effect.onInterrupt(Effect.never, () =>
          Effect.delay(
            Effect.sync(() => events.push("unwound")),
            5,
          ),
        ),
      ),
    );
    await clock.adjust(105);
    expect([await result, reported.length, events]).toEqual([
      expect.any(TimeoutError),
      1,
      ["+p", "unwound", "-p", "+p"],
    ]);
  });
});

describe("a full mailbox", () => {
  async function full(overflowStrategy: "error" | "drop-newest" | "drop-oldest") {
    const rig = await setUp();
    const puppet = rig.system.spawn(Puppet, { args: [rig.events], mailbox: { maxSize: 2, overflowStrategy } });
    const { open, wait } = gate();
    const watched = rig.system.spawn(Puppet);
    await puppet.call("run", (ctx) => [ctx.watch(watched), ctx.setTrapExit(true), ctx.link(watched)]);
    puppet.cast("run", wait);
    await rig.settle();
    for (const n of [1, 2]) puppet.cast("note", n);
    return { ...rig, puppet, watched, drain: () => Promise.resolve(open()).then(rig.settle) };
  }

  it("refuses with an error by default", async () => {
    const { puppet, drain, events } = await full("error");
    expect(() => puppet.cast("note", 3)).toThrow(MailboxFullError);
    await expect(puppet.call("run", () => {})).rejects.toThrow(/full at 2 messages/);
    await drain();
    expect(events).toEqual([1, 2]);
  });

  it.each([
    ["drop-newest", [1, 2], 3],
    ["drop-oldest", [2, 3], 1],
  ] as const)("with %s makes a dead letter", async (strategy, kept, dropped) => {
    const { puppet, drain, events, dead } = await full(strategy);
    puppet.cast("note", 3);
    await drain();
    expect([events, dead]).toEqual([
      kept,
      [{ recipient: puppet, type: "cast", message: noting(dropped), reason: "overflow" }],
    ]);
  });

  it.each(["error", "drop-newest", "drop-oldest"] as const)(
    "with %s still lets down, exit and stop in",
    async (strategy) => {
      const { system, puppet, watched, drain, events, settle } = await full(strategy);
      await system.stop(watched);
      await settle();
      if (strategy !== "error") for (const n of [3, 4, 5]) puppet.cast("note", n);
      await Promise.all([system.stop(puppet), drain()]);
      expect(events).toEqual(expect.arrayContaining(["got down normal", "got exit normal"]));
    },
  );

  it("makes tell and ask wait in order, and forgets one that is interrupted", async () => {
    const { puppet, drain, events, settle } = await full("drop-newest");
    const senders = [puppet.tell("note", 3), puppet.tell("note", 4), puppet.ask("run", () => events.push(5))].map(
      (send) => Effect.runFork<unknown, unknown>(send),
    );
    await settle();
    expect(senders.map((sender) => sender.unsafePoll())).toEqual([null, null, null]);
    await Effect.runPromise(Fiber.interrupt(senders[1]!));
    await drain();
    expect(events).toEqual([1, 2, 3, 5]);
  });
});

describe("stopping", () => {
  it("handles what is queued, and turns the rest away", async () => {
    const { system, events, dead } = await setUp();
    const puppet = system.spawn(Puppet, { args: [events, "p"] });
    puppet.cast("note", "before");
    const stopped = system.stop(puppet);
    puppet.cast("note", "after");
    await expect(puppet.call("run", () => {})).rejects.toBeInstanceOf(ActorNotFoundError);
    await stopped;
    expect([events, dead.map(({ reason }) => reason)]).toEqual([
      ["+p", "before", "-p"],
      ["stopped", "stopped"],
    ]);
  });

  it("fails a queued call at once when it does not drain", async () => {
    const { system, settle } = await setUp();
    const puppet = system.spawn(Puppet);
    const { open, wait } = gate();
    const [running, queued] = [puppet.call("run", () => wait().then(() => "done")), puppet.call("run", () => {})];
    await settle();
    void system.stop(puppet, { drainMailboxes: false });
    await expect(queued).rejects.toMatchObject({ code: "ACTOR_NOT_FOUND", context: { actorId: puppet.id } });
    open();
    expect(await running).toBe("done");
  });
});

describe("the stash", () => {
  const Door = createActor((ctx, self, events: unknown[]) => {
    let open = false;
    return self
      .onCall("enter", (who: string) => (open ? events.push(who) && `welcome ${who}` : ctx.stash()))
      .onCast("open", (how: "unstash" | "unstashAll" | "clearStash", times: number) => {
        open = true;
        for (let n = 0; n < times; n++) ctx[how]();
      })
      .onCast("crash", explode);
  });

  it.each([
    ["unstashAll", 1],
    ["unstash", 2],
  ] as const)("answers a call by its replay, in order and ahead of the mailbox, with %s", async (how, times) => {
    const { system, events } = await setUp();
    const door = system.spawn(Door, { args: [events] });
    const early = [door.call("enter", "a"), door.call("enter", "b")];
    door.cast("open", how, times);
    await door.call("enter", "c");
    expect([await Promise.all(early), events]).toEqual([
      ["welcome a", "welcome b"],
      ["a", "b", "c"],
    ]);
  });

  it("survives a restart, is bounded, and loses nothing quietly", async () => {
    const { system, dead } = await setUp();
    const door = system.spawn(Door, { args: [[]], stashSize: 1 });
    const first = outcome(door.call("enter", "a"));
    await expect(door.call("enter", "b")).rejects.toMatchObject({ code: "STASH_FULL" });
    door.cast("open", "clearStash", 1);
    expect([(await first).code, dead.map(({ reason }) => reason)]).toEqual(["UNHANDLED_MESSAGE", ["discarded"]]);
  });
});

describe("timers", () => {
  it("fire once or on a beat, until they are cancelled, even from the mailbox", async () => {
    const { system, clock, events } = await setUp();
    await system.spawn(Puppet, { args: [events] }).call("run", (ctx) => {
      ctx.sendAfter(noting("once"), 25);
      const interval = ctx.sendInterval(noting("tick"), 10);
      ctx.sendAfter(
        { method: "run", args: [() => sleep(ctx, 100).then(() => events.push(ctx.cancelTimer(interval)))] },
        35,
      );
    });
    await clock.adjust(500);
    expect(events).toEqual(["tick", "tick", "once", "tick", true]);
  });

  it("send { type } to the cast handler of that name", async () => {
    const { system, clock, events } = await setUp();
    system.spawn(
      createActor((_ctx, self) => {
        self.sendAfter({ type: "tick", n: 1 }, 10);
        return self.onCast("tick", (message: unknown) => events.push(message));
      }),
    );
    await clock.adjust(10);
    expect(events).toEqual([{ type: "tick", n: 1 }]);
  });

  it("of an old incarnation do not fire into the new one", async () => {
    const { system, clock, events } = await setUp();
    const puppet = system.spawn(Puppet, { args: [events] });
    const [old]: any = await puppet.call("run", (ctx) => [
      ctx,
      ctx.sendAfter(noting("pending"), 50),
      ctx.sendAfter(noting("queued"), 5),
      ctx.setIdleTimeout(60),
    ]);
    puppet.cast("run", (ctx) => sleep(ctx, 10).then(explode));
    await clock.adjust(10);
    old.sendAfter(noting("set too late"), 1);
    old.exit();
    await clock.adjust(100);
    expect([events, await puppet.call("run", () => "alive")]).toEqual([[], "alive"]);
  });

  it("tell an actor that it has been idle, counting from its last message", async () => {
    const { system, clock, events } = await setUp();
    const puppet = system.spawn(Puppet, { args: [events] });
    await puppet.call("run", (ctx) => ctx.setIdleTimeout(100));
    await clock.adjust(60);
    puppet.cast("note", "busy");
    await clock.adjust(99);
    expect(events).toEqual(["busy"]);
    await clock.adjust(101);
    expect(events).toEqual(["busy", "got timeout", "got timeout"]);
  });
});
