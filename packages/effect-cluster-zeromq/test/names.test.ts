import { expect, test } from "vitest";
import { COOKIE, captureLogs, eventually, NEW_COOKIE, QUICK, startCluster, startNode } from "./support/nodes.js";

const viewOf = ({ registry }) => Object.fromEntries([...registry.entries()].map(([key, { holder }]) => [key, holder]));

test("a node knows the members, their roles and their names as soon as it is connected, and they know it", async () => {
  const [a, b] = await startCluster(["a", "b"], { roles: ["worker"] });
  await b.registry.claim("name", "value");
  const c = await startNode({ nodeId: "c", seedNodes: [`localhost:${a.port + 2}`] });
  expect(c.cluster.getMembersByRole("worker")).toEqual(["a", "b"]);
  expect(c.registry.get("name")).toEqual({ holder: "b", value: "value" });
  expect(b.cluster.getMembers()).toEqual(["a", "b", "c"]);
  expect(c.cluster.getHealth().status).toBe("healthy");
  expect(c.cluster.leaseLeft()).toBe(Number.POSITIVE_INFINITY);
});

test("of three nodes that race for 256 keys one gets each, and no loser ever sees itself as the holder", async () => {
  const nodes = await startCluster(["a", "b", "c"]);
  const keys = Array.from({ length: 256 }, (_, index) => `shard ${index}`);
  const seenAsOwn = nodes.map(({ registry, nodeId }) => {
    const own: string[] = [];
    registry.subscribe((key, claim) => claim?.holder === nodeId && own.push(key));
    return own;
  });
  const won = await Promise.all(
    nodes.map(async ({ registry }, index) => {
      const order = index === 1 ? keys.toReversed() : keys;
      const results = await Promise.all(order.map((key) => registry.claim(key, "")));
      return order.filter((_, at) => results[at]);
    }),
  );
  expect(won.flat().sort()).toEqual(keys.toSorted());
  expect(seenAsOwn).toEqual(won);
  for (const node of nodes) expect(viewOf(node)).toEqual(viewOf(nodes[0]));
});

test("a key changes hands only from the named holder, and is never seen free on the way", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  const holders = [a, b].map(({ registry }) => {
    const seen: unknown[] = [];
    registry.subscribe((_key, claim) => seen.push(claim?.holder));
    return seen;
  });
  expect(await a.registry.claim("key", "1")).toBe(true);
  expect(await b.registry.claim("key", "2")).toBe(false);
  expect(await b.registry.claim("key", "2", "c")).toBe(false);
  expect(await b.registry.claim("key", "2", "a")).toBe(true);
  await a.registry.release("key");
  await b.registry.release("key");
  for (const seen of holders) expect(seen).toEqual(["a", "b", undefined]);
});

test("sync shows a claim that another node has only just begun", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  const claimed = a.registry.claim("key", "");
  await b.registry.sync();
  expect(b.registry.get("key")?.holder).toBe("a");
  await claimed;
});

test("a key that is too long, or claimed after close, is refused with the reason", async () => {
  const { registry, close } = await startNode();
  await expect(registry.claim("k".repeat(2049), "")).rejects.toThrow("2048 UTF-16 units, but this one has 2049");
  await close(1000);
  await expect(registry.claim("key", "")).rejects.toThrow("has left the cluster");
});

test("two halves go on by themselves, merge again, and agree on one winner for a name that both gave out", async () => {
  captureLogs();
  const nodes = await startCluster(["a", "b", "c", "d"], { gossip: QUICK });
  const [a, b, c, d] = nodes;
  await a.registry.claim("released meanwhile", "");
  await c.registry.claim("kept", "");

  // With no cookie in common, the halves cannot hear each other.
  for (const { keyring } of [c, d]) keyring.install(NEW_COOKIE);
  for (const { keyring } of [c, d]) await keyring.use();
  for (const { keyring } of [c, d]) keyring.remove();
  const claims = [b.registry.claim("both", ""), d.registry.claim("both", ""), a.registry.release("released meanwhile")];
  expect(await Promise.all(claims)).toEqual([true, true, undefined]);
  await eventually(() =>
    expect(nodes.map(({ cluster }) => cluster.getMembers().join(""))).toEqual(["ab", "ab", "cd", "cd"]),
  );
  expect(viewOf(a)).toEqual({ both: "b" });
  expect(viewOf(c)).toEqual({ both: "d", kept: "c" });

  for (const { keyring } of [c, d]) keyring.install(COOKIE);
  await eventually(() => {
    expect(viewOf(a)).toEqual({ both: expect.stringMatching(/^[bd]$/), kept: "c" });
    for (const node of nodes) expect([node.cluster.getMembers().length, viewOf(node)]).toEqual([4, viewOf(a)]);
  });
  expect(a.events).not.toContain("leave b");
  expect(c.events).not.toContain("leave d");
});
