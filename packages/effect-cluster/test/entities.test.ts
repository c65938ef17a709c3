import { createActor } from "@keelson/effect-actor";
import { sleep } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { action, Puppet, setUp, upTo } from "./support.js";

const IDS = upTo(900).map(String);
const homes = (system: any, ids = IDS): Promise<string[]> =>
  Promise.all(ids.map((id) => system.entity(Puppet, id).with({ timeout: "1 minute" }).call("where")));
const count = (all: string[], nodeId: string) => all.filter((home) => home === nodeId).length;

describe("entities", () => {
  it("are spread evenly, and a join moves only its fair share", async () => {
    const { a, b, start, run, clock } = await setUp({ entities: [Puppet] });
    const before = await run(homes(a));
    expect(await run(homes(b))).toEqual(before);
    for (const nodeId of "abc") expect(Math.abs(count(before, nodeId) - 300)).toBeLessThan(75);
    await start("d");
    await clock.adjust(1000);
    const after = await run(homes(a));
    expect(after.filter((home, index) => home !== before[index] && home !== "d")).toEqual([]);
    expect(Math.abs(count(after, "d") - 225)).toBeLessThan(60);
  });

  it("need no set-up: a node takes its share once it has used them, if it has their role", async () => {
    const { a, b, c, run, clock } = await setUp();
    expect(new Set(await run(homes(a)))).toEqual(new Set("a"));
    c.hostEntities(Puppet, { role: "storage" });
    await run(Promise.all([homes(b), homes(c)]));
    await clock.adjust(1000);
    expect(new Set(await run(homes(c)))).toEqual(new Set("ab"));
  });

  it("keep to their role when it is not repeated, and refuse one that comes too late", async () => {
    const { a, b, c, run, clock } = await setUp();
    b.hostEntities(Puppet, { role: "b" });
    a.entity(Puppet, "1", { role: "b" });
    a.entity(Puppet, "1", { idleTimeout: 100 });
    await clock.adjust(1000);
    expect(new Set(await run(homes(a)))).toEqual(new Set("b"));
    c.hostEntities(Puppet);
    expect(() => c.entity(Puppet, "1", { role: "b" })).toThrow('hosts "puppet" already, without the role "b"');
  });

  it("that no node hosts say so when a call times out", async () => {
    const { a, outcome } = await setUp();
    const { message } = await outcome(a.entity(Puppet, "1", { role: "gpu" }).call("where"));
    expect(message).toContain('List them in `entities` on a node with the role "gpu"');
  });

  it("answer again as soon as a dead node's lease is over, and only its own have moved", async () => {
    const { cluster, a, run, clock } = await setUp({ entities: [Puppet] });
    const before = await run(homes(a));
    cluster.kill("b");
    await clock.adjust(5000);
    const after = await run(homes(a));
    expect(after.filter((home, index) => (before[index] === "b" ? home === "b" : home !== before[index]))).toEqual([]);
    expect(clock.monotonic()).toBeLessThan(5500);
  });

  it("stop before the lease ends when it cannot be renewed, and take no mail until it is", async () => {
    const { cluster, b, run, outcome, clock } = await setUp({ entities: [Puppet] });
    const id = IDS[(await run(homes(b))).indexOf("b")]!;
    const start = clock.monotonic();
    cluster.partition("b");
    expect(await run(b.whenStopped(b.entity(Puppet, id)))).toEqual({ type: "killed" });
    expect(clock.monotonic() - start).toBe(4900);
    expect((await outcome(b.entity(Puppet, id).call("where")))._tag).toBe("TimeoutError");
    expect(b.inspect().actors).toEqual([]);
    cluster.heal();
    expect(await run(homes(b, [id]))).toHaveLength(1);
  });

  it("can be sent as refs, by others and by themselves, and the ref outlasts a stop", async () => {
    const { a, spawnOn, act, run } = await setUp();
    const entity = a.entity(Puppet, "one");
    const holder = await spawnOn("b");
    await act(entity, (ctx) => holder.call("keep", ctx.self));
    await run(a.stop(entity));
    const [ref]: any = await run(holder.call("kept"));
    expect([ref.id, await run(ref.call("kept"))]).toEqual(["puppet/one", ["one"]]);
  });

  it("are not started by a stop from another node", async () => {
    const { a, b, c, run } = await setUp({ entities: [Puppet] });
    await run(Promise.all(upTo(20).map((n) => a.stop(a.entity(Puppet, `${n}`)))));
    expect([a, b, c].flatMap((system) => system.inspect().actors)).toEqual([]);
  });

  it("that call each other within a shard do not block its handover", async () => {
    const { a, b, run, settle } = await setUp();
    await run(homes(a));
    // With more callers than shards, some share a shard with the one they call.
    const slowly = action(async (ctx) => {
      await sleep(ctx, 50);
      return ctx.system.entity(Puppet, "hub").call("where");
    });
    const calls = Promise.all(IDS.map((id) => a.entity(Puppet, id).call("run", slowly)));
    b.hostEntities(Puppet);
    await settle();
    const [answers, { remaining }] = await run(Promise.all([calls, a.drain()]));
    expect([answers.length, remaining]).toEqual([900, []]);
  });

  it.each(upTo(6))("lose no message and keep each sender's order while nodes come and go (seed %i)", async (seed) => {
    const handled = new Map<string, number[]>();
    const Log = createActor(
      (_ctx, self, id: string) =>
        self.onCast("add", (sender: string, n: number) => {
          handled.set(`${sender} ${id}`, [...(handled.get(`${sender} ${id}`) ?? []), n]);
        }),
      { kind: "log" },
    );
    const { cluster, a, b, c, start, clock, dead } = await setUp({ seed, entities: [Log] });
    cluster.delay(0, 20);
    cluster.drop(0.05);
    let sent = 0;
    const sendWhile = async (work: Promise<unknown>) => {
      let busy = true;
      void work.finally(() => {
        busy = false;
      });
      for (; busy; sent++) {
        for (const system of [a, b])
          for (const id of IDS.slice(0, 20)) system.entity(Log, id).cast("add", system.nodeId, sent);
        await clock.adjust(15);
      }
    };
    await sendWhile(sleep(a.context, 300));
    const d = await start("d");
    await sendWhile(sleep(a.context, 500));
    await sendWhile(c.drain().then(() => c.shutdown()));
    await sendWhile(d.shutdown());
    await clock.adjust(10_000);
    expect([dead, [...handled.values()]]).toEqual([[], Array(40).fill(upTo(sent))]);
  });
});
