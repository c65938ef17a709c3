import { Actor, createActor, type Migratable } from "@keelson/effect-actor";
import { sleep } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { action, gate, Puppet, setUp, upTo } from "./support.js";

describe("a move", () => {
  it("takes the stash and the mailbox along, in order, and their calls are answered", async () => {
    const { a, run, settle } = await setUp();
    const rover = a.spawn(Puppet, { name: "rover", args: ["first"], mailbox: { maxSize: 3 } });
    const busy = gate();
    const stashed = rover.call(
      "run",
      action((ctx) => (ctx.system.nodeId === "a" ? ctx.stash() : "replayed")),
    );
    rover.cast("run", action(busy.wait));
    await settle();
    rover.cast("keep", 1);
    const queued = [rover.call("keep", 2), rover.call("where")];
    const moved = a.migrate("rover", "b");
    await settle();
    busy.open();
    await run(moved);
    expect(await run(Promise.all([stashed, ...queued, rover.call("kept")]))).toEqual([
      "replayed",
      3,
      "b",
      ["first", 1, 2],
    ]);
    expect(a.inspect().actors).toEqual([]);
  });

  it.each(upTo(12))("keeps each sender's order, move after move, on a bad network (seed %i)", async (seed) => {
    const { cluster, a, b, c, run, clock, dead } = await setUp({ seed });
    await run(a.spawn(Puppet, { name: "rover" }).call("where"));
    const refs = await run(Promise.all([a, b, c].map((system) => system.getActorByName("rover"))));
    cluster.delay(0, 20);
    cluster.drop(0.05);
    let moving = true;
    const moves = (async () => {
      for (const [index, to] of [..."bcabac"].entries()) await [a, b, c][(index + seed) % 3]!.migrate("rover", to);
    })().finally(() => {
      moving = false;
    });
    let sent = 0;
    for (; moving; sent++) {
      for (const [sender, ref] of refs.entries()) ref!.cast("keep", [sender, sent]);
      await clock.adjust(7);
    }
    await moves;
    for (const [sender, ref] of refs.entries()) {
      const kept: any = await run(ref!.call("kept"));
      expect(kept.filter(([from]: any) => from === sender).map(([, n]: any) => n)).toEqual(upTo(sent));
    }
    expect(dead).toEqual([]);
  });

  it("tells watchers and links on any node, and they hold afterwards", async () => {
    const { a, b, c, act, run, clock } = await setUp();
    const rover = a.spawn(Puppet, { name: "rover" });
    const Tie = createActor((ctx, self, target: any) => {
      const heard: unknown[] = [];
      ctx.setTrapExit(true);
      ctx.watch(target);
      ctx.link(target);
      return self
        .onInfo("moved", ({ watchRef, oldNodeId, newNodeId }) =>
          heard.push(`${watchRef ? "watch" : "link"} ${oldNodeId}>${newNodeId}`),
        )
        .onInfo("down", ({ reason }) => heard.push(`down ${reason.type}`))
        .onInfo("exit", ({ reason }) => heard.push(`exit ${reason.type}`))
        .onCall("heard", () => heard.sort());
    });
    const ties = [];
    for (const system of [a, b, c]) ties.push(system.spawn(Tie, { args: [await run(system.getActorByName("rover"))] }));
    await clock.adjust(100);
    await run(a.migrate("rover", "b"));
    await clock.adjust(100);
    await act(rover, (ctx) => ctx.exit("boom"));
    await clock.adjust(100);
    for (const tie of ties)
      expect(await run(tie.call("heard"))).toEqual(["down error", "exit error", "link a>b", "watch a>b"]);
  });

  it("keeps the actor's id, its groups and its own watches", async () => {
    const { a, c, spawnOn, act, run, settle } = await setUp();
    const [rover, friend] = [a.spawn(Puppet), await spawnOn("c")];
    a.joinGroup("all", rover);
    await act(rover, (ctx) => void ctx.watch(friend));
    await run(a.migrate(rover, "b"));
    await run(a.stop(friend));
    await settle();
    expect(await act(rover, (ctx) => ctx.self.id)).toBe(rover.id);
    expect(await run(rover.call("kept"))).toEqual(["down normal"]);
    await run(a.shutdown());
    expect(await run(Promise.all(c.getGroup("all").map((ref) => ref.call("where"))))).toEqual(["b"]);
  });

  it("works for a class, whose terminate is told why", async () => {
    const ends: unknown[] = [];
    class Counter extends Actor implements Migratable<number> {
      count = 0;
      override handleCall = () => ++this.count;
      override terminate = (reason: unknown) => ends.push(reason);
      getState = () => this.count;
      setState(count: number) {
        this.count = count;
      }
    }
    const { a, run } = await setUp({ actors: [Counter] });
    const counter = a.spawn(Counter);
    await run(counter.call("next"));
    await run(a.migrate(counter, "b"));
    expect([await run(counter.call("next")), ends]).toEqual([2, [{ type: "moved", oldNodeId: "a", newNodeId: "b" }]]);
  });
});

describe("a move that fails leaves the actor running where it was", () => {
  const Fussy = createActor(
    (ctx, self, fault: string) => {
      const failAt = (step: string) => {
        if (fault === step && (step === "getState" || ctx.system.nodeId === "b")) throw new Error(`no ${step}`);
      };
      failAt("init");
      if (fault === "children") ctx.spawn(Puppet);
      const getState = () => (fault === "state" ? () => {} : failAt("getState"));
      if (fault !== "plain") self.migratable({ getState, setState: () => failAt("setState") });
      return self.onCall("where", (_extra?: unknown) => ctx.system.nodeId);
    },
    { kind: "fussy" },
  );

  it.each([
    ["plain", "b", "does not say how"],
    ["children", "b", "has children"],
    ["getState", "b", "no getState"],
    ["state", "b", "a function"],
    ["init", "b", "has stopped"],
    ["setState", "b", "no setState"],
    ["mail", "b", "a function"],
    ["", "c", "does not know the actor"],
    ["", "z", "not in the cluster"],
    ["silence", "b", "took more than 1000 ms"],
    ["death", "b", "is lost"],
  ])("%s, to %s", async (fault, to, message) => {
    const { cluster, a, b, c, run, outcome, clock } = await setUp({ lease: 500 });
    b.register(Fussy);
    const ref = a.spawn(Fussy, { name: "fussy", args: [fault] });
    await run(ref.call("where"));
    if (fault === "silence") cluster.delay(400);
    if (fault === "death") cluster.kill("b");
    const failure = a.migrate(ref, to, { timeout: 1000 });
    const queued = ref.call("where", fault === "mail" ? () => {} : null);
    expect((await outcome(failure)).message).toContain(message);
    expect(await run(queued)).toBe("a");
    await clock.adjust(5000);
    expect(await run((await run(c.getActorByName("fussy")))!.call("where"))).toBe("a");
    expect(b.inspect().actors).toEqual([]);
  });

  it("for a child, an entity, or a name that nobody has", async () => {
    const { a, act, outcome, run } = await setUp();
    const child = await act(a.spawn(Puppet), (ctx) => ctx.spawn(Puppet));
    const entity = a.entity(Puppet, "1");
    await run(entity.call("where"));
    const errors = await outcome(
      Promise.all([child, entity, "nobody"].map((it) => a.migrate(it, "b").catch(({ _tag }) => _tag))),
    );
    expect(errors).toEqual(["ActorNotMigratableError", "ActorNotMigratableError", "RegistryLookupError"]);
  });
});

describe("a drain", () => {
  it("spreads the migratable actors over the nodes that may have them, and names what stays", async () => {
    const { c, start, spawnOn, run } = await setUp();
    const d = await start("d", { roles: ["gpu"] });
    const free = upTo(9).map(() => d.spawn(Puppet));
    const [bound, plain] = [await spawnOn("gpu", c), d.spawn(createActor(() => {}))];
    const { moved, remaining } = await run(d.drain());
    expect([moved.length, remaining.map(({ id }) => id)]).toEqual([9, [bound.id, plain.id]]);
    expect(new Set(await run(Promise.all(free.map((ref) => ref.call("where")))))).toEqual(new Set("abc"));
  });

  it.each([0, 5, 40])("takes along what was sent to the node before the others knew (delay %i ms)", async (delay) => {
    const { cluster, a, start, run } = await setUp();
    const [old] = [await start("d", { roles: ["gpu"] }), await start("e", { roles: ["gpu"] })];
    cluster.delay(0, delay);
    const drained = old.drain();
    const refs = upTo(6).map((n) =>
      a.spawn(Puppet, { strategy: "round-robin", role: "gpu", name: n < 4 ? `p${n}` : undefined }),
    );
    const { moved, remaining } = await run(drained);
    await run(old.shutdown());
    expect([moved.length, remaining]).toEqual([3, []]);
    expect(await run(Promise.all(refs.map((ref) => ref.call("where"))))).toEqual([..."eeeeee"]);
  });

  it("waits for an actor that is still starting, and then moves it", async () => {
    const Slow = createActor(
      async (ctx, self) => {
        await sleep(ctx, 100);
        self.migratable({ getState: () => 0, setState: () => {} });
      },
      { kind: "slow" },
    );
    const { a, run } = await setUp({ actors: [Slow] });
    const { id } = a.spawn(Slow);
    expect((await run(a.drain())).moved.map((ref) => ref.id)).toEqual([id]);
  });

  it("leaves a ref working that has not been used since before the node went", async () => {
    const { a, b, run } = await setUp();
    await run(b.spawn(Puppet, { name: "rover" }).call("where"));
    const ref = (await run(a.getActorByName("rover")))!;
    await run(ref.call("keep", 1));
    await run(b.drain().then(() => b.shutdown()));
    expect([await run(ref.call("kept")), a.cluster.getMembers()]).toEqual([[1], ["a", "c"]]);
  });
});
