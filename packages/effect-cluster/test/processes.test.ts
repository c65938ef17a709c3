import { createActor, NameTakenError, TelemetryEvents, telemetry } from "@keelson/effect-actor";
import { createSystem, NoRoleMatchError } from "@keelson/effect-cluster";
import { sleep } from "@keelson/effect-core";
import { Consumer, Producer } from "@keelson/effect-stage";
import { describe, expect, it, onTestFinished } from "vitest";
import { Puppet, setUp, upTo } from "./support.js";

const crash = () => {
  throw new Error("boom");
};

describe("watches and links", () => {
  it("tell a stop, a kill, an actor that was gone and a lost node apart", async () => {
    const { cluster, a, spawnOn, act, run, clock } = await setUp();
    const watcher = a.spawn(Puppet);
    const [stopped, killed, gone, lost] = [
      await spawnOn("b"),
      await spawnOn("b"),
      await spawnOn("b"),
      await spawnOn("c"),
    ];
    await act(gone, (ctx) => ctx.exit());
    await act(watcher, (ctx) => void [gone, stopped, killed, lost].map((ref) => ctx.watch(ref)));
    await clock.adjust(100);
    await run(a.stop(stopped));
    await act(watcher, (ctx) => ctx.exit(killed, "kill"));
    cluster.kill("c");
    await clock.adjust(6000);
    expect(await run(watcher.call("kept"))).toEqual([
      "down not-found",
      "down normal",
      "down killed",
      "down disconnected",
    ]);
  });

  it("a restart is no `down`, and nothing follows an unwatch or an unlink", async () => {
    const { a, spawnOn, act, run } = await setUp();
    const [mine, theirs] = [a.spawn(Puppet), await spawnOn("b")];
    await act(mine, (ctx) => void ctx.watch(theirs));
    await act(theirs, crash);
    await act(mine, (ctx) => void [ctx.setTrapExit(true), ctx.link(theirs), ctx.unwatch(theirs)]);
    await act(theirs, (ctx) => ctx.unlink(mine));
    await act(theirs, (ctx) => ctx.exit("boom"));
    expect([await run(a.whenStopped(theirs)), await run(mine.call("kept"))]).toEqual([expect.anything(), []]);
  });

  it.each(["maker", "target"])("a crash of a link's %s crashes the other, once", async (who) => {
    const { a, spawnOn, act, run, settle, logs } = await setUp();
    const [maker, target] = [a.spawn(Puppet), await spawnOn("b")];
    await act(maker, (ctx) => void ctx.link(target));
    for (const ref of [maker, target]) await run(ref.call("keep", "old"));
    await act(who === "maker" ? maker : target, crash);
    await settle();
    expect([await run(maker.call("kept")), await run(target.call("kept"))]).toEqual([[], []]);
    expect(logs.filter((line) => line === "An actor crashed.")).toHaveLength(2);
  });

  it("a ring of links over three nodes crashes once round", async () => {
    const { cluster, a, b, c, act, clock, run, logs } = await setUp();
    const Linked = createActor(async (ctx, self, next: string) => {
      await sleep(ctx, 1);
      ctx.link((await ctx.getActorByName(next))!);
      return self.onCall("run", crash);
    });
    const [first] = [a, b, c].map((system, n) => system.spawn(Linked, { name: `${n}`, args: [`${(n + 1) % 3}`] }));
    await clock.adjust(100);
    cluster.delay(0, 30);
    await act(first, crash);
    await run(sleep(a.context, 5000));
    expect(logs.filter((line) => line === "An actor crashed.")).toHaveLength(3);
  });

  it("both ends of a link hear of a partition, even the one that only learns of it afterwards", async () => {
    const { cluster, a, spawnOn, act, run, clock } = await setUp();
    const [maker, target] = [a.spawn(Puppet), await spawnOn("b")];
    await act(maker, (ctx) => void [ctx.setTrapExit(true), ctx.link(target)]);
    await act(target, (ctx) => ctx.setTrapExit(true));
    await clock.adjust(100);
    cluster.partition("b");
    await clock.adjust(6000);
    cluster.heal();
    await clock.adjust(1000);
    for (const ref of [maker, target]) expect(await run(ref.call("kept"))).toEqual(["exit disconnected"]);
  });

  it("a node that shuts down ends its actors normally", async () => {
    const { a, b, spawnOn, run, settle } = await setUp();
    const stopped = a.whenStopped(await spawnOn("b"));
    await settle();
    await run(b.shutdown());
    expect([await run(stopped), a.cluster.getMembers()]).toEqual([{ type: "normal" }, ["a", "c"]]);
  });
});

describe("names", () => {
  it("the loser of a race never starts", async () => {
    const { a, b, outcome } = await setUp();
    const started: string[] = [];
    const Leader = createActor((ctx, self) => started.push(ctx.system.nodeId) && self.onCall("ping", () => "pong"));
    const refs: any[] = [a, b].map((system) => system.spawn(Leader, { name: "leader" }));
    const [first, second] = await outcome(Promise.allSettled(refs.map((ref) => ref.call("ping"))));
    expect([started, first.value]).toEqual([["a"], "pong"]);
    expect(second.reason.cause).toBeInstanceOf(NameTakenError);
  });

  it("a watcher can take over a name as soon as it hears of the holder's end", async () => {
    const { cluster, a, b, spawnOn, run } = await setUp();
    const first = await spawnOn("b", a, { name: "leader" });
    cluster.delay(0, 50);
    const next = a.whenStopped(first).then(() => a.spawn(Puppet, { name: "leader" }).call("where"));
    await run(b.stop((await run(b.getActorByName("leader")))!));
    expect(await run(next)).toBe("a");
  });

  it("a holder that was cut off and replaced stops when it comes back", async () => {
    const { cluster, a, b, c, run, clock } = await setUp();
    const old = b.spawn(Puppet, { name: "leader" });
    await clock.adjust(0);
    cluster.partition("b");
    await clock.adjust(5000);
    const successor = a.spawn(Puppet, { name: "leader" });
    await run(successor.call("where"));
    cluster.heal();
    expect(await run(b.whenStopped(old))).toEqual({ type: "error", error: expect.any(NameTakenError) });
    for (const system of [a, b, c]) expect((await run(system.getActorByName("leader")))?.id).toBe(successor.id);
  });

  it("a restarted parent's child gets its name again", async () => {
    const { a, c, run, outcome } = await setUp();
    const Parent = createActor((ctx, self) => {
      ctx.spawn(Puppet, { name: "child" });
      return self.onCall("crash", crash).onCall("ping", () => {});
    });
    const parent = a.spawn(Parent);
    const before = await run(c.getActorByName("child"));
    await outcome(parent.call("crash"));
    await run(parent.call("ping"));
    const after = await run(c.getActorByName("child"));
    expect([await run(after!.call("where")), after!.id === before!.id]).toEqual(["a", false]);
  });

  it("one that is too long is refused", async () => {
    const { a, run } = await setUp();
    expect(() => a.spawn(Puppet, { name: "x".repeat(256) })).toThrow("at most 255");
    expect(await run(a.getActorByName("x".repeat(9000)))).toBeNull();
  });
});

describe("groups", () => {
  it("lose members that leave, stop, or whose node dies", async () => {
    const { cluster, a, c, spawnOn, run, clock } = await setUp();
    const refs = [a.spawn(Puppet), await spawnOn("b"), await spawnOn("b"), await spawnOn("b")];
    for (const ref of [...refs, ...refs]) a.joinGroup("all", ref);
    const size = () => clock.adjust(0).then(() => c.getGroup("all").length);
    expect(await size()).toBe(4);
    a.leaveGroup("all", refs[1]!);
    expect(await size()).toBe(3);
    await run(a.stop(refs[2]!));
    expect(await size()).toBe(2);
    cluster.kill("b");
    await clock.adjust(5000);
    expect(c.getGroup("all").map(({ id }) => id)).toEqual([refs[0]!.id]);
  });
});

describe("placement", () => {
  it("round-robin takes each node in turn, but none that drains", async () => {
    const { a, c, run, settle } = await setUp();
    const homes = (count: number) =>
      run(Promise.all(upTo(count).map(() => a.spawn(Puppet, { strategy: "round-robin" }).call("where"))));
    expect(await homes(6)).toEqual([..."abcabc"]);
    await run(c.drain());
    await settle();
    expect((await homes(4)).sort()).toEqual([..."aabb"]);
  });

  it("a name given to an actor on another node is in use at once", async () => {
    const { cluster, a, run } = await setUp();
    cluster.delay(10);
    const options = { name: "far", strategy: "round-robin", role: "b" } as const;
    const { id } = a.spawn(Puppet, options);
    expect(() => a.spawn(Puppet, options)).toThrow(NameTakenError);
    expect((await run(a.getActorByName("far")))?.id).toBe(id);
  });

  it("a role that no node has, or a child that would leave its parent, is refused at once", async () => {
    const { a, act } = await setUp();
    expect(() => a.spawn(Puppet, { strategy: "round-robin", role: "z" })).toThrow(NoRoleMatchError);
    expect(() => a.spawn(Puppet, { role: "b" })).toThrow(NoRoleMatchError);
    expect((await act(a.spawn(Puppet), (ctx) => ctx.spawn(Puppet, { strategy: "round-robin" }))).message).toContain(
      "parent's node",
    );
    expect(a.cluster.getMembersByRole("b")).toEqual(["b"]);
  });

  it("only a registered actor is spawned, and one with no kind is known by its code", async () => {
    const { a, b, outcome } = await setUp();
    const [One, Two] = [
      createActor((_, self) => self.onCall("n", () => 1)),
      createActor((_, self) => self.onCall("n", () => 2)),
    ];
    b.register(Two);
    const call = (definition: typeof One) =>
      outcome(a.spawn(definition, { strategy: "round-robin", role: "b" }).call("n"));
    expect((await call(One)).cause._tag).toBe("ActorClassNotRegisteredError");
    expect(await call(Two)).toBe(2);
    expect(() => b.register(createActor(() => {}, { kind: "puppet" }))).toThrow("Two definitions");
  });

  it.each([1, 2, 3, 4, 5])("a third node can use the ref of a remote spawn at once (seed %i)", async (seed) => {
    const Relay = createActor((_ctx, self) => self.onCall("ask", (ref: any) => ref.call("kept")), { kind: "relay" });
    const { cluster, a, run } = await setUp({ seed, actors: [Puppet, Relay] });
    const third = a.spawn(Relay, { strategy: "round-robin", role: "c" });
    await run(third.call("ask", a.spawn(Puppet)));
    cluster.delay(0, 100);
    const ref = a.spawn(Puppet, { strategy: "round-robin", role: "b", args: ["made"] });
    expect(await run(third.call("ask", ref))).toEqual(["made"]);
  });
});

describe("membership", () => {
  it("can be waited for, and is in telemetry", async () => {
    const { a, start, run, outcome } = await setUp();
    const events: unknown[] = [];
    const { join, leave } = TelemetryEvents.cluster;
    telemetry.attach(
      "test",
      [join, leave],
      (name, _, { node_id, peer_id }) => node_id === "a" && events.push([name.at(-1), peer_id]),
    );
    onTestFinished(() => telemetry.reset());
    expect((await outcome(a.waitForCluster({ minMembers: 3, nodes: ["d"], timeout: 100 }))).message).toContain(
      "It has a, b, c",
    );
    const ready = a.waitForCluster({ minMembers: 4 });
    const d = await start("d");
    await run(ready);
    await run(d.shutdown());
    expect(events).toEqual([
      ["join", "d"],
      ["leave", "d"],
    ]);
  });

  it("`ready` rejects if the others do not come, and bad options are named", async () => {
    await expect(createSystem({ ready: { timeout: 1 } })).rejects.toMatchObject({ _tag: "TimeoutError" });
    await expect(createSystem({ nodeId: "a.b" })).rejects.toThrow("nodeId must be");
    await expect(createSystem({ roles: [""] })).rejects.toThrow("roles must be");
    await expect(createSystem({ maxMessageBytes: 2 ** 21 })).rejects.toThrow("maxMessageBytes must be");
  });

  it("a node that is cut off or drained is not ready", async () => {
    const { cluster, a, b, c, run } = await setUp();
    await run(c.drain());
    cluster.partition("b");
    expect([a, b, c].map((system) => [system.getHealth().status, system.getHealth().ready])).toEqual([
      ["healthy", true],
      ["degraded", false],
      ["healthy", false],
    ]);
  });
});

describe("mistakes", () => {
  it.each(["actors", "entities", "errors"])("%s that is not a list is refused by name", async (option) => {
    await expect(createSystem({ [option]: Puppet })).rejects.toThrow(`${option} must be an array`);
  });

  it("a move to nowhere, a second node with one id, and a wait after shutdown each say what is wrong", async () => {
    const { a, start, run, outcome } = await setUp();
    await expect(a.migrate(a.spawn(Puppet), undefined as any)).rejects.toThrow("needs a node's id");
    await expect(start("a")).rejects.toMatchObject({ _tag: "TransportError", context: { nodeId: "a" } });
    await run(a.shutdown());
    expect((await outcome(a.waitForCluster()))._tag).toBe("SystemShuttingDownError");
  });
});

describe("stages", () => {
  it("pull across nodes, over a bad network", async () => {
    const { cluster, a, b, run } = await setUp();
    const events: number[] = [];
    Producer.from(a, upTo(3000), {}, { name: "numbers" });
    const consumer = Consumer.start(b, { handleEvents: (batch: number[]) => void events.push(...batch) });
    await run(consumer.subscribe((await run(b.getActorByName("numbers"))) as any, { maxDemand: 100 }));
    cluster.delay(0, 20);
    cluster.drop(0.1);
    expect([await run(consumer.done()), events]).toEqual(["completed", upTo(3000)]);
  });

  async function across(source: unknown[]) {
    const { a, b, run, outcome } = await setUp({ maxMessageBytes: 10_000 });
    const [got, discarded]: unknown[][] = [[], []];
    Producer.from(a, source, {}, { name: "source", onDiscard: (events) => void discarded!.push(...events) });
    const consumer = Consumer.start(b, { handleEvents: (batch: unknown[]) => void got!.push(...batch) });
    await run(consumer.subscribe((await run(b.getActorByName("source"))) as any, { maxDemand: 100 }));
    return [await outcome(consumer.done()), got, discarded];
  }

  it("split a batch that is too large for one message", async () => {
    const events = upTo(500).map((n) => `${n}`.padEnd(900));
    expect(await across(events)).toEqual(["completed", events, []]);
  });

  it("fail at an event that cannot be sent, and account for the rest", async () => {
    const [error, ...accounts] = await across([1, 2, crash, 4]);
    expect([error._tag, ...accounts]).toEqual(["UnsendableMessageError", [1, 2], [crash, 4]]);
  });

  it("fail when the producer's node is lost", async () => {
    const { cluster, a, b, run, outcome } = await setUp();
    Producer.start(a, undefined, {}, { name: "idle" });
    const consumer = Consumer.start(b, { handleEvents: () => {} });
    await run(consumer.subscribe((await run(b.getActorByName("idle"))) as any, { cancel: "permanent" }));
    cluster.kill("a");
    expect(await outcome(consumer.done())).toBeInstanceOf(Error);
  });
});
