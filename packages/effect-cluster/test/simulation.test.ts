import { createActor } from "@keelson/effect-actor";
import { createTestCluster } from "@keelson/effect-cluster/testing";
import { Context, sleep } from "@keelson/effect-core";
import { createMemoryJournal, createPersistentActor, Journal } from "@keelson/effect-persistence";
import fc from "fast-check";
import { expect, it } from "vitest";
import { quietContext, upTo } from "./support.js";

const Ledger = createPersistentActor({
  kind: "ledger",
  initial: (): string[] => [],
  apply: (entries, entry: string) => [...entries, entry],
})
  .onCommand("add", ({ persist }, entry: string) => persist(entry))
  .onCommand("entries", ({ state }) => state);

const fault = fc.record({
  type: fc.constantFrom("kill", "partition", "heal", "join", "drain", "shutdown", "weather"),
  pick: fc.nat(100),
  after: fc.integer({ min: 0, max: 1500 }),
});

const IDS = upTo(8).map(String);

async function simulate(seed: number, faults: { type: string; pick: number; after: number }[]) {
  const live = new Map<string, string>();
  const overlaps: string[] = [];
  const Lock = createActor(
    (ctx, self, id: string) => {
      if (live.has(id)) overlaps.push(`${id} on ${live.get(id)} and ${ctx.system.nodeId}`);
      live.set(id, ctx.system.nodeId);
      ctx.signal.addEventListener("abort", () => live.delete(id));
      return self.onCall("ping", () => {});
    },
    { kind: "lock" },
  );
  const context = Context.add(await quietContext(), Journal, createMemoryJournal());
  await using cluster = createTestCluster({ seed, context, lease: 1000, entities: [Ledger, Lock] });
  const nodes = [await cluster.start("n0"), await cluster.start("n1"), await cluster.start("n2")];
  const time = nodes[0]!.context;
  const acknowledged: string[] = [];
  const leaving: Promise<unknown>[] = [];
  let [writing, turn, started] = [true, 0, 3];

  const client = async (id: string) => {
    for (let n = 0; writing; n++) {
      const entry = `${id}:${n}`;
      for (let done = false; !done; await sleep(time, 100)) {
        const system = nodes[turn++ % nodes.length]!;
        const ledger = system.entity(Ledger, id).with({ idempotencyKey: entry, timeout: 500 });
        const [write] = await Promise.allSettled([
          ledger.call("add", entry),
          system.entity(Lock, id).with({ timeout: 500 }).call("ping"),
        ]);
        done = write.status === "fulfilled";
      }
      acknowledged.push(entry);
    }
  };
  const clients = Promise.all(IDS.map(client));

  for (const { type, pick, after } of faults) {
    await cluster.clock.adjust(after);
    const victim = nodes[pick % nodes.length]!;
    if (type === "join") nodes.push(await cluster.start(`n${started++}`));
    else if (type === "heal") cluster.heal();
    else if (type === "partition") cluster.partition(victim.nodeId);
    else if (type === "weather") [cluster.delay(0, pick), cluster.drop(pick / 500)];
    else if (nodes.length > 1) {
      nodes.splice(nodes.indexOf(victim), 1);
      if (type === "kill") cluster.kill(victim.nodeId);
      else leaving.push(type === "drain" ? victim.drain().then(() => victim.shutdown()) : victim.shutdown());
    }
  }
  await cluster.clock.adjust(1500);
  cluster.heal();
  cluster.drop(0);
  writing = false;
  await cluster.run(Promise.all([clients, ...leaving]));
  await cluster.clock.adjust(3000);

  expect(overlaps).toEqual([]);
  for (const system of nodes) {
    expect(system.cluster.getMembers()).toEqual(nodes.map(({ nodeId }) => nodeId).sort());
    for (const id of IDS)
      expect(await cluster.run(system.entity(Ledger, id).call("entries"))).toEqual(
        acknowledged.filter((entry) => entry.startsWith(`${id}:`)),
      );
    expect(system.getHealth().details).toMatchObject({ malformed: 0 });
  }
  await cluster.close();
  await cluster.clock.adjust(2000);
  expect(cluster.clock.pending()).toEqual([]);
}

it("through any faults an entity runs on one node at a time, and no acknowledged write is lost or applied twice", () =>
  fc.assert(fc.asyncProperty(fc.nat(), fc.array(fault, { minLength: 3, maxLength: 8 }), simulate), {
    seed: 1,
    numRuns: Number(process.env.SIMULATIONS ?? 25),
    endOnFailure: true,
  }));
