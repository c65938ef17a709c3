import { createActor } from "@keelson/effect-cluster-zeromq";
import { expect, test } from "vitest";
import { COOKIE, captureLogs, eventually, NEW_COOKIE, QUICK } from "./support/nodes.js";
import { startSystem } from "./support/processes.js";

const Witness = createActor((ctx, self) => self.onCall("where", () => ctx.self.id));

test("after a partition a name has one actor, its loser is told, groups are whole, and an entity runs once", async () => {
  captureLogs();
  let started = 0;
  const Entity = createActor(
    (_ctx, self, _id: string) => {
      const copy = ++started;
      return self.onCall("copy", () => copy);
    },
    { kind: "entity" },
  );
  const options = { gossip: QUICK, entities: [Entity] };
  const first = await startSystem({ ...options, nodeId: "a" });
  const nodes = [first];
  for (const nodeId of ["b", "c", "d"]) nodes.push(await startSystem({ ...options, nodeId, seedNodes: [first.seed] }));
  const systems = nodes.map(({ system }) => system);
  const farHalf = systems.slice(2);
  const running = () => systems.flatMap((system) => system.inspect().actors).filter(({ kind }) => kind === "entity");
  const groupSizes = () => systems.map((system) => system.getGroup("all").length);
  const copies = async () =>
    new Set(await Promise.all(systems.map((system) => system.entity(Entity, "x").call("copy"))));
  for (const system of systems) system.joinGroup("all", system.spawn(Witness));
  await eventually(() => expect(groupSizes()).toEqual([4, 4, 4, 4]));
  expect((await copies()).size).toBe(1);

  // With no cookie in common, the halves cannot hear each other.
  for (const { keyring } of farHalf) keyring.install(NEW_COOKIE);
  for (const { keyring } of farHalf) await keyring.use();
  for (const { keyring } of farHalf) keyring.remove();
  await eventually(() => expect(groupSizes()).toEqual([2, 2, 2, 2]));
  const rivals = [systems[1]!, systems[3]!].map((system) => {
    const ref = system.spawn(Witness, { name: "leader" });
    system.joinGroup("all", system.spawn(Witness));
    return system.whenStopped(ref).then((reason) => ({ id: ref.id, reason }));
  });
  const leaders = async () =>
    new Set(await Promise.all(nodes.map(async ({ find }) => (await find("leader")).call("where"))));
  await eventually(async () => expect((await leaders()).size).toBe(2));
  expect([(await copies()).size, running().length]).toEqual([2, 2]);

  for (const { keyring } of farHalf) keyring.install(COOKIE);
  const loser = await Promise.race(rivals);
  expect(loser.reason).toMatchObject({ error: { name: "NameTakenError" } });
  await eventually(async () => {
    expect(groupSizes()).toEqual([6, 6, 6, 6]);
    expect([...(await leaders())]).toEqual([expect.not.stringContaining(loser.id)]);
    expect([(await copies()).size, running().length]).toEqual([1, 1]);
  });
});
