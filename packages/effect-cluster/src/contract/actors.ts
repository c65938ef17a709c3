import { deepStrictEqual as equal, ok, rejects, throws } from "node:assert";
import { setImmediate } from "node:timers/promises";
import { type ActorRef, type ActorRefFrom, createActor, type InfoMessage } from "@keelson/effect-actor";
import { Data, Effect } from "@keelson/effect-core";
import type { ClusterSystem } from "../system.js";
import { type Cases, eventually, upTo } from "./trial.js";

class Refused extends Data.TaggedError("Refused")<{ readonly short: number }> {}

/** Keeps what it is sent, and does what it is told. */
const Probe = createActor(
  (ctx, self) => {
    const kept: unknown[] = [];
    let running = 0;
    const keepInfo = (info: InfoMessage): void =>
      void kept.push("reason" in info ? `${info.type} ${info.reason.type}` : info.type);
    ctx.setTrapExit(true);
    return self
      .migratable({ getState: () => kept, setState: (state) => void kept.push(...state) })
      .onCast("keep", (value: unknown) => void kept.push(value))
      .onCall("kept", () => kept)
      .onCall("echo", (value: unknown) => value)
      .onCall("where", () => ctx.system.nodeId)
      .onCall("refuse", () => Effect.fail(new Refused({ short: 5 })))
      .onCall("big", (length: number) => "x".repeat(length))
      .onCall("callBack", (ref: ActorRef) => ref.call("where"))
      .onCall("watch", (ref: ActorRef) => void ctx.watch(ref))
      .onCall("link", (ref: ActorRef) => void ctx.link(ref))
      .onCall("quit", () => ctx.exit("boom"))
      .onCall("alone", async () => {
        running++;
        await setImmediate();
        return running-- === 1;
      })
      .onInfo("down", keepInfo)
      .onInfo("exit", keepInfo)
      .onInfo("moved", keepInfo);
  },
  { kind: "probe" },
);

type ProbeRef = ActorRefFrom<typeof Probe>;

const onWorker = (system: ClusterSystem): ProbeRef => system.spawn(Probe, { strategy: "round-robin", role: "worker" });

async function lookUp(system: ClusterSystem, name: string): Promise<ProbeRef> {
  await eventually(async () => (await system.getActorByName(name)) !== null, true);
  return (await system.getActorByName(name)) as ProbeRef;
}

const ACTORS = { actors: [Probe] };

export const actorCases: Cases = {
  async "the ref of a remote spawn works at once, and its messages are handled in order, one at a time"(trial) {
    const [a] = await trial.systems(ACTORS);
    const probe = onWorker(a);
    for (const n of upTo(10_000)) probe.cast("keep", n);
    equal(await probe.with({ timeout: 20_000 }).call("kept"), upTo(10_000));
    equal(await Promise.all(upTo(5).map(() => probe.call("alone"))), Array(5).fill(true));
    equal(await probe.call("where"), "b");
  },

  async "refs and typed errors travel, and a reply with an error field is a reply"(trial) {
    const [a] = await trial.systems(ACTORS);
    const [here, there] = [a.spawn(Probe), onWorker(a)];
    equal(await there.call("callBack", here as ActorRef), "a");
    ok((await there.call("echo", here)) === here);
    equal(await there.call("echo", { error: "none" }), { error: "none" });
    const caught = Effect.catchTag(there.ask("refuse"), "Refused", ({ short }) => Effect.succeed(short));
    equal(await Effect.runPromise(caught), 5);
  },

  async "an oversized request or reply fails at once with its size and the limit"(trial) {
    const [a] = await trial.systems({ ...ACTORS, maxMessageBytes: 10_000 });
    const probe = onWorker(a);
    const tooLarge = { _tag: "UnsendableMessageError", message: /of 200\d\d bytes is over the limit of 10000/ };
    await rejects(probe.call("echo", "x".repeat(20_000)), tooLarge);
    await rejects(probe.call("big", 20_000), tooLarge);
    equal((await probe.call("big", 9000)).length, 9000);
  },

  async "a name is found on every node, has one holder, and is freed by its end"(trial) {
    const [a, b] = await trial.systems();
    const name = "rooms.* > \r\n😀";
    const first = a.spawn(Probe, { name });
    equal(await (await lookUp(b, name)).call("where"), "a");
    throws(() => b.spawn(Probe, { name }), { _tag: "NameTakenError" });
    await a.stop(first);
    await eventually(() => b.getActorByName(name), null);
    equal(await b.spawn(Probe, { name }).call("where"), "b");
  },

  async "of two nodes that take a name at once, one keeps it and the other is told"(trial) {
    const nodes = await trial.systems();
    const refs = nodes.map((system) => system.spawn(Probe, { name: "leader" }));
    const reason = await Promise.race(nodes.map((system, index) => system.whenStopped(refs[index] as ActorRef)));
    equal(reason.type === "error" && (reason.error as Error).name, "NameTakenError");
    const holders = (): Promise<unknown[]> =>
      Promise.all(nodes.map(async (each) => (await lookUp(each, "leader")).call("where")));
    await eventually(async () => new Set(await holders()).size, 1);
  },

  async "a group spans nodes, and loses the members of one that leaves"(trial) {
    const [a, b] = await trial.systems(ACTORS);
    const members = [a.spawn(Probe), onWorker(a)];
    for (const member of members) a.joinGroup("all", member);
    for (const system of [a, b]) await eventually(() => system.getGroup("all").length, 2);
    b.broadcast("all", { method: "keep", args: ["news"] });
    for (const member of members) await eventually(() => member.call("kept"), ["news"]);
    await b.shutdown();
    await eventually(() => a.getGroup("all").map(({ id }) => id), [members[0]?.id]);
  },

  async "watches work across nodes, and links in both directions"(trial) {
    const [a] = await trial.systems(ACTORS);
    const [watcher, watched] = [a.spawn(Probe), onWorker(a)];
    await watcher.call("watch", watched as ActorRef);
    await a.stop(watched);
    await eventually(() => watcher.call("kept"), ["down normal"]);
    await rejects(watched.call("where"), { _tag: "ActorNotFoundError" });
    for (const makerQuits of [true, false]) {
      const [maker, target] = [a.spawn(Probe), onWorker(a)];
      await maker.call("link", target as ActorRef);
      await (makerQuits ? maker : target).call("quit");
      await eventually(() => (makerQuits ? target : maker).call("kept"), ["exit error"]);
    }
  },

  async "an actor moves with its state, its name and its mail, and its refs outlast its first node"(trial) {
    const [a] = await trial.systems(ACTORS);
    const c = await trial.system("c");
    a.spawn(Probe, { name: "rover" });
    const [rover, watcher] = [await lookUp(c, "rover"), c.spawn(Probe)];
    await watcher.call("watch", rover as ActorRef);
    const moved = c.migrate("rover", "b");
    for (const n of upTo(300)) {
      rover.cast("keep", n);
      await setImmediate();
    }
    await moved;
    await a.shutdown();
    equal([await rover.call("where"), await rover.call("kept")], ["b", upTo(300)]);
    equal(await watcher.call("kept"), ["moved"]);
    equal((await lookUp(c, "rover")).id, rover.id);
  },

  async "an entity is the same one from every node, and a drain fails no request"(trial) {
    const [a, b] = await trial.systems({ entities: [Probe] });
    const ids = ["", "a.b >*", "\r\n", "__proto__", ...upTo(40).map(String)];
    const homes = (system: ClusterSystem): Promise<string[]> =>
      Promise.all(ids.map((id) => system.entity(Probe, id).with({ timeout: 20_000 }).call("where")));
    const first = await homes(a);
    equal([new Set(first).size, await homes(b)], [2, first]);
    let left = false;
    const leaving = b
      .drain()
      .then(() => b.shutdown())
      .finally(() => {
        left = true;
      });
    while (!left) await homes(a).then(() => setImmediate());
    await leaving;
    equal(new Set(await homes(a)), new Set(["a"]));
  },
};
