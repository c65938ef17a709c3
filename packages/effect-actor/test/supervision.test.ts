import {
  Actor,
  type ActorOptions,
  type ActorRef,
  type ChildSupervisionOptions,
  createActor,
  DynamicSupervisor,
  MaxChildrenError,
  NameTakenError,
} from "@keelson/effect-actor";
import { defer, Effect, sleep } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { boom, explode, gate, outcome, Puppet, setUp } from "./support.js";

async function tree(options: ChildSupervisionOptions, childOptions: Record<string, ActorOptions> = {}) {
  const rig = await setUp();
  const children: Record<string, ActorRef> = {};
  const Parent = createActor((ctx, self) => {
    rig.events.push("+parent");
    for (const label of ["a", "b", "c"])
      children[label] = ctx.spawn(Puppet, { args: [rig.events, label], name: label, ...childOptions[label] });
    return self
      .childSupervision(options)
      .onCast("crash", explode)
      .onTerminate(() => void rig.events.push("-parent"));
  });
  const parent = rig.system.spawn(Parent);
  const after = async (action: () => unknown) => {
    rig.events.length = 0;
    action();
    await rig.settle();
    return rig.events.join(" ");
  };
  return {
    ...rig,
    parent,
    children,
    after,
    crash: (label: string) => after(() => children[label]!.cast("run", explode)),
  };
}

describe("trees", () => {
  it.each([
    ["one-for-one", "-b +b"],
    ["one-for-all", "-c -b -a +a +b +c"],
    ["rest-for-one", "-c -b +b +c"],
  ] as const)("restart %s", async (strategy, expected) => {
    expect(await (await tree({ strategy })).crash("b")).toBe(expected);
  });

  it("stop children first, last started first, on a stop and on a restart", async () => {
    const { system, parent, after } = await tree({});
    expect(await after(() => parent.cast("crash"))).toBe("-c -b -a -parent +parent +a +b +c");
    expect(await after(() => system.stop(parent))).toBe("-c -b -a -parent");
  });

  it("restart a child as its type says", async () => {
    const { children, after, crash } = await tree({}, { a: { restart: "permanent" }, c: { restart: "temporary" } });
    expect(await after(() => children.a!.cast("run", (ctx: any) => ctx.exit()))).toBe("-a +a");
    expect(await after(() => children.b!.cast("run", (ctx: any) => ctx.exit()))).toBe("-b");
    expect(await crash("c")).toBe("-c");
  });

  it("do not bring a temporary sibling back", async () => {
    expect(await (await tree({ strategy: "one-for-all" }, { c: { restart: "temporary" } })).crash("a")).toBe(
      "-c -b -a +a +b",
    );
  });

  it("give up on a child past the limit, and say so", async () => {
    const { crash, logs, clock } = await tree({ maxRestarts: 1, periodMs: 100 });
    expect(await crash("b")).toBe("-b +b");
    await clock.adjust(100);
    expect([await crash("b"), await crash("b")]).toEqual(["-b +b", "-b"]);
    expect(logs.at(-1)).toMatch(/restart limit/);
  });

  it("escalate past the limit if asked to", async () => {
    const { crash, reported } = await tree({ maxRestarts: 0, onMaxRestarts: "escalate" });
    expect([await crash("b"), reported]).toEqual(["-b -c -a -parent +parent +a +b +c", [boom, boom]]);
  });

  it("cut off a child that will not stop, and go on", async () => {
    const { system, parent, children, clock, events } = await tree({}, { c: { shutdownTimeout: 100 } });
    const stuck = outcome(children.c!.call("run", () => new Promise(() => {})));
    const reason = system.whenStopped(children.c!);
    await Promise.all([system.stop(parent), clock.adjust(100)]);
    expect([await reason, (await stuck).code, events.slice(4)]).toEqual([
      { type: "killed" },
      "ACTOR_NOT_FOUND",
      ["-c", "-b", "-a", "-parent"],
    ]);
  });

  it("can be ten thousand deep", async () => {
    const { system, settle } = await setUp();
    const Chain: any = createActor(
      (ctx, _self, depth: number): void => void (depth > 1 && ctx.spawn(Chain, { args: [depth - 1] } as never)),
    );
    const top = system.spawn(Chain, { args: [10_000] } as never);
    await settle();
    expect(system.getHealth().details?.actorCount).toBe(10_000);
    await system.stop(top);
    expect(system.getHealth().details?.actorCount).toBe(0);
  });
});

describe("restarts", () => {
  it.each([undefined, "named"])(
    "are limited for a top-level actor with the name %s, also when init is what fails",
    async (name) => {
      const { system, reported } = await setUp();
      const broken = system.spawn(createActor(explode), { name });
      await expect((broken as ActorRef).call("any")).rejects.toMatchObject({ code: "ACTOR_NOT_FOUND", cause: boom });
      expect([await system.whenStopped(broken), reported.length]).toEqual([{ type: "error", error: boom }, 4]);
    },
  );

  it("back off, and still reach the limit", async () => {
    const { system, clock, events } = await setUp({
      supervision: { maxRestarts: 4, backoff: { initial: 2000, max: 10_000 } },
    });
    system.spawn(createActor(() => events.push(clock.now()) && explode()));
    await clock.adjust("1 hour");
    expect(events).toEqual([0, 2000, 6000, 14_000, 24_000]);
  });

  const callbacks = ["init", "handleContinue", "handleCall", "handleCast", "handleInfo", "timer", "terminate"];
  const failures = { throw: explode, rejection: () => Promise.reject(boom), defect: () => Effect.die(boom) };
  it.each(callbacks.flatMap((callback) => Object.keys(failures).map((how) => [how, callback])))(
    "report a %s in %s exactly once",
    async (how, callback) => {
      const { system, clock, reported } = await setUp({ supervision: { strategy: "Stop" } });
      const reach = (here: string) => (here === callback ? failures[how as "throw"]() : undefined);
      class Fragile extends Actor {
        init() {
          this.sendAfter("timer", 5);
          this.setIdleTimeout(10);
          return reach("init") ?? { continue: 1 };
        }
        handleContinue = () => reach("handleContinue");
        handleCall = () => reach("handleCall");
        handleCast = (message: string) => reach(message);
        handleInfo = () => reach("handleInfo");
        terminate = () => reach("terminate");
      }
      const ref = system.spawn(Fragile);
      ref.cast("handleCast");
      await Promise.all([outcome(ref.call({})), clock.adjust(20)]);
      await system.stop(ref);
      expect(reported).toEqual([boom]);
    },
  );

  it("release what an incarnation acquired, at both doors, and cancel its ctx", async () => {
    const { system, events, settle } = await setUp();
    const puppet = system.spawn(Puppet, { args: [events, "p"] });
    const acquire = () =>
      puppet.call("run", (ctx) => {
        defer(ctx, () => events.push(`deferred ${ctx.signal.aborted}`));
        return Effect.addFinalizer((exit) => Effect.sync(() => events.push(exit._tag)));
      });
    await acquire();
    puppet.cast("run", explode);
    await acquire();
    await system.stop(puppet).then(settle);
    expect(events).toEqual(["+p", "-p", "Failure", "deferred true", "+p", "-p", "Success", "deferred true"]);
  });
});

describe("watches and links", () => {
  async function pair(prepare: (ctx: any, other: ActorRef) => unknown) {
    const rig = await setUp();
    const [a, b] = ["a", "b"].map((label) => rig.system.spawn(Puppet, { args: [rig.events, label] })) as [
      ActorRef,
      ActorRef,
    ];
    const on = async (ref: ActorRef, action: (ctx: any) => unknown) => {
      rig.events.length = 0;
      ref.cast("run", action);
      await rig.settle();
      return rig.events.toSorted().join(", ");
    };
    await on(a, (ctx) => prepare(ctx, b));
    return { ...rig, a, b, on };
  }

  it("a watcher gets one down, when the actor is gone for good", async () => {
    const { b, on } = await pair((ctx, b) => ctx.watch(b));
    for (let n = 0; n < 3; n++) expect(await on(b, explode)).toBe("+b, -b");
    expect(await on(b, explode)).toBe("-b, a got down error");
  });

  it("reasons tell a normal stop, a kill and an actor that was already dead apart", async () => {
    const normal = await pair((ctx, b) => ctx.watch(b));
    expect(await normal.on(normal.b, (ctx) => ctx.exit())).toBe("-b, a got down normal");
    expect(await normal.on(normal.a, (ctx) => ctx.watch(normal.b))).toBe("a got down not-found");
    const { a, b, on } = await pair((ctx, b) => ctx.watch(b));
    await on(b, (ctx) => ctx.setTrapExit(true) ?? sleep(ctx, "1 hour"));
    expect(await on(a, (ctx) => ctx.exit(b, "kill"))).toBe("a got down killed");
  });

  it("no down follows unwatch, even one that is queued", async () => {
    const { system, a, b, on } = await pair(() => {});
    expect(
      await on(a, async (ctx) =>
        ctx.unwatch(await Promise.all([ctx.watch(b), system.stop(b)]).then(([watch]) => watch)),
      ),
    ).toBe("-b");
  });

  it.each(["a", "b"] as const)("a crash of %s crashes both, once", async (first) => {
    const rig = await pair((ctx, b) => ctx.link(b));
    expect([await rig.on(rig[first], explode), rig.reported.length]).toEqual(["+a, +b, -a, -b", 2]);
  });

  it("an actor that traps exits hears of every crash, until it unlinks", async () => {
    const { a, b, on } = await pair((ctx, b) => [ctx.setTrapExit(true), ctx.link(b)]);
    expect([await on(b, explode), await on(b, explode)]).toEqual(Array(2).fill("+b, -b, a got exit error"));
    await on(a, (ctx) => ctx.unlink(b));
    expect(await on(b, explode)).toBe("+b, -b");
  });

  it("a normal end does not cross a link", async () => {
    const { b, on } = await pair((ctx, b) => ctx.link(b));
    expect(await on(b, (ctx) => ctx.exit())).toBe("-b");
  });

  it.each([
    ["normal", ""],
    ["shutdown", "-b"],
    ["custom", "+b, -b"],
  ])("the exit signal %s leads to %j", async (reason, expected) => {
    const { a, b, on } = await pair(() => {});
    expect(await on(a, (ctx) => ctx.exit(b, reason))).toBe(expected);
  });

  it("a ring of links crashes once round", async () => {
    const { system, settle, reported } = await setUp();
    const Linked = createActor(async (ctx, self, next: string) => {
      await null;
      ctx.link((await ctx.getActorByName(next))!);
      return self.onCast("crash", explode);
    });
    const [first] = [0, 1, 2].map((n) => system.spawn(Linked, { name: `${n}`, args: [`${(n + 1) % 3}`] }));
    await settle();
    first!.cast("crash");
    await settle();
    expect([reported.length, system.inspect().actors.map(({ restarts }) => restarts)]).toEqual([3, [1, 1, 1]]);
  });
});

describe("DynamicSupervisor", () => {
  it("starts, restarts, lists and stops children on demand", async () => {
    const { system, events, settle } = await setUp();
    const pool = DynamicSupervisor.start(system, { maxChildren: 2 });
    const a = await pool.startChild(Puppet, { args: [events, "a"], name: "a" });
    await expect(pool.startChild(Puppet, { name: "a" })).rejects.toBeInstanceOf(NameTakenError);
    const b = await pool.startChild(Puppet, { args: [events, "b"] });
    await expect(pool.startChild(Puppet)).rejects.toBeInstanceOf(MaxChildrenError);
    a.cast("run", explode);
    await settle();
    expect(await pool.whichChildren()).toMatchObject([{ ref: a, name: "a" }, { ref: b }]);
    const { open, wait } = gate();
    b.cast("run", wait);
    const stopped = pool.terminateChild(b);
    expect(await pool.countChildren()).toEqual({ specs: 2, active: 1 });
    open();
    expect([await stopped, await pool.terminateChild(b)]).toEqual([true, false]);
    await pool.stop();
    expect(events).toEqual(["+a", "+b", "-a", "+a", "-b", "-a"]);
  });
});
