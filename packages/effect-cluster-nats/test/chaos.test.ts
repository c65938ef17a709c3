import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect } from "vitest";
import { eventually, holders, test } from "./support.js";

const KEYS = [..."pqrstu"];
const fault = fc.record({
  kind: fc.constantFrom("cut", "cut", "mend", "mend", "lose an answer", "lose a change", "restart the broker"),
  node: fc.nat(2),
  thenWait: fc.constantFrom(0, 50, 300, 900),
});

for (const seed of (process.env.SEEDS ?? "1,2").split(",").map(Number)) {
  test(`under random faults no key has two owners, and views converge (seed ${seed})`, async ({ rig }) => {
    const server = await rig.server();
    const proxies = await Promise.all([0, 1, 2].map(() => rig.proxy(server)));
    const nodes = await Promise.all(proxies.map((proxy, index) => rig.join(proxy, `n${index}`, { lease: 600 })));

    // A node acts on a key from a successful claim until it releases or loses it, whenever its lease counts.
    const acting = nodes.map(() => new Set<string>());
    const clashes: string[] = [];
    let wins = 0;
    const check = () => {
      for (const key of KEYS) {
        const owners = nodes.filter(({ cluster }, index) => acting[index]!.has(key) && cluster.leaseLeft() > 0);
        if (owners.length > 1) clashes.push(key);
      }
    };
    let isRunning = true;
    rig.defer(() => {
      isRunning = false;
    });
    const contending = nodes.flatMap(({ cluster, registry }, index) => {
      registry.subscribe((key, claim) => claim?.holder !== cluster.nodeId && acting[index]!.delete(key));
      return KEYS.map(async (key, patience) => {
        for (let round = 0; isRunning && round < 2000; round++) {
          if (await registry.claim(key, "").catch(() => false)) {
            wins++;
            acting[index]!.add(key);
            check();
            await sleep(20 + 200 * patience);
            check();
            acting[index]!.delete(key);
            await registry.release(key).catch(() => {});
          }
          await sleep(50);
        }
      });
    });

    for (const { kind, node, thenWait } of fc.sample(fault, { seed, numRuns: 14, unbiased: true })) {
      const proxy = proxies[node]!;
      if (kind === "cut" || kind === "mend") proxy[kind]();
      else if (kind === "restart the broker") await server.crash().then(server.start);
      else void proxy.loseNext(kind === "lose an answer" ? /"seq"/ : /"type":"claim"/);
      await sleep(thenWait);
    }
    for (const proxy of proxies) proxy.mend();
    isRunning = false;
    await Promise.all(contending);

    expect(clashes).toEqual([]);
    expect(wins).toBeGreaterThan(0);
    await eventually(async () => {
      await nodes[0]!.registry.claim("last", "");
      const views = nodes.map((node) => [node.cluster.getMembers(), holders(node)]);
      expect(views).toEqual(Array(3).fill([["n0", "n1", "n2"], { ...holders(nodes[0]!), last: "n0" }]));
    });
  });
}
