import { TransportError } from "@keelson/effect-cluster";
import { expect } from "vitest";
import { eventsOf, eventually, holders, LEASE, renewals, test } from "./support.js";

const ACKNOWLEDGEMENT = /"stream":"KV_keelson-default", ?"seq"/;

test("a node that is cut off loses its lease before its claims are taken, and then joins again", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const [a, b] = [await rig.join(proxy, "a"), await rig.join(server, "b")];
  await Promise.all([a.registry.claim("taken", ""), a.registry.claim("left", "")]);
  const { bootId } = b.cluster.getMember("a")!;
  const events = eventsOf(b);
  const leasesAtLeave: number[] = [];
  b.cluster.subscribe(({ type }) => type === "leave" && leasesAtLeave.push(a.cluster.leaseLeft()));
  const leasesAtLoss: number[] = [];
  a.registry.subscribe(() => leasesAtLoss.push(a.cluster.leaseLeft()));

  proxy.cut();
  await eventually(async () => expect(await b.registry.claim("taken", "")).toBe(true));
  expect(a.cluster.getHealth()).toMatchObject({ status: "degraded", ready: false });
  proxy.mend();
  await eventually(() => expect(a.cluster.leaseLeft()).toBeGreaterThan(0));

  expect(holders(a)).toEqual({ taken: "b" });
  expect(leasesAtLeave).toHaveLength(1);
  expect(leasesAtLoss.length).toBeGreaterThanOrEqual(2);
  expect(Math.max(...leasesAtLeave, ...leasesAtLoss)).toBeLessThanOrEqual(0);
  await eventually(() => expect(events).toEqual(["leave a", "join a"]));
  expect(b.cluster.getMember("a")!.bootId).toBe(bootId);
  expect(holders(b)).toEqual({ taken: "b" });
  expect(await a.registry.claim("left", "")).toBe(true);
});

test("a node is judged by its own lease, not by that of the judge", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const [slow, hasty] = [await rig.join(proxy, "slow", { lease: "1 minute" }), await rig.join(server, "hasty")];
  proxy.cut();
  await renewals(hasty, 12);
  expect(hasty.cluster.getMembers()).toEqual(["hasty", "slow"]);
  expect(slow.cluster.getHealth()).toMatchObject({ status: "degraded", ready: true });
});

test("a renewal whose answer is lost is not taken for an expulsion", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const a = await rig.join(proxy, "a");
  await a.registry.claim("k", "");
  const changes: string[] = [];
  a.registry.subscribe((key) => changes.push(key));
  await proxy.loseNext(ACKNOWLEDGEMENT);
  await renewals(a, 2);
  expect(changes).toEqual([]);
  expect(holders(a)).toEqual({ k: "a" });
});

test("a claim whose answer is lost rejects, and can still be released", async ({ rig }) => {
  const proxy = await rig.proxy(await rig.server());
  const a = await rig.join(proxy, "a", { lease: "1 hour" });
  void proxy.loseNext(ACKNOWLEDGEMENT);
  await expect(a.registry.claim("k", "")).rejects.toBeInstanceOf(TransportError);
  expect(holders(a)).toEqual({ k: "a" });
  await a.registry.release("k");
  expect(holders(a)).toEqual({});
});

test("a node that is started again waits out the lease of its last run", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const first = await rig.join(proxy, "a");
  await first.registry.claim("k", "");
  proxy.cut();
  const second = await rig.join(server, "a");
  expect(first.cluster.leaseLeft()).toBeLessThanOrEqual(0);
  expect(holders(second)).toEqual({});

  proxy.mend();
  await eventually(() => expect(first.cluster.getHealth().message).toContain("already has the nodeId a"));
  expect(first.cluster.leaseLeft()).toBeLessThanOrEqual(0);
  expect(await second.registry.claim("k", "")).toBe(true);
});

test("the id of a running node is refused, and that node is left alone", async ({ rig }) => {
  const server = await rig.server();
  const a = await rig.join(server, "a", { lease: 3 * LEASE });
  await a.registry.claim("k", "");
  await expect(rig.join(server, "a")).rejects.toThrow("A running node already has the nodeId a");
  await renewals(a, 1);
  expect(holders(a)).toEqual({ k: "a" });
});

test("of two that start at once with one id, one joins", async ({ rig }) => {
  const server = await rig.server();
  const outcomes = await Promise.allSettled([1, 2].map(() => rig.join(server, "a", { lease: 3 * LEASE })));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});
