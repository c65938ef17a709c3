import { type Server, startNatsCluster, startPostgres } from "@keelson/dev-servers";
import { afterAll, beforeAll, expect } from "vitest";
import { startNode, startUnderLoad } from "./faults/cluster.js";
import { eventually, STREAM, test } from "./support.js";

const lease = 2000;

let postgres: Server;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres?.remove());

test("no write is lost or repeated when the leader of three servers dies", { timeout: 120_000 }, async ({ rig }) => {
  const servers = (await startNatsCluster()).map((server) => rig.own(server));
  const urls = servers.map(({ url }) => url);
  const cluster = await startUnderLoad(rig, postgres.url, { servers: urls, lease, replicas: 3 });
  const { streams } = await rig.operator(urls);
  const leader = () =>
    eventually(async () => {
      const { cluster } = await streams.info(STREAM);
      return servers.find(({ name }) => name === cluster?.leader) ?? expect.fail("There is no leader.");
    });

  const first = await leader();
  await first.crash();
  expect(await leader()).not.toBe(first);
  await cluster.progress();
  // The two servers that are left can still decide who takes over from a dead node.
  cluster.one.signal("SIGKILL");
  await eventually(() => expect(cluster.client.cluster.getMembers()).toEqual(["client", "three", "two"]));
  await cluster.verify();
});

test("no write is lost or repeated when a node is killed, and started again", async ({ rig }) => {
  const cluster = await startUnderLoad(rig, postgres.url, { servers: (await rig.server()).url, lease });
  await eventually(async () => expect(await cluster.one.ask("shards")).toBeGreaterThan(0));
  cluster.one.signal("SIGKILL");
  await cluster.progress();
  expect(cluster.client.cluster.getMembers()).not.toContain("one");

  const again = await cluster.start("one");
  await eventually(async () => expect(await again.ask("shards")).toBeGreaterThan(0));
  await cluster.verify();
});

test("no write is lost or repeated when an owner is paused past its lease, and resumed", async ({ rig }) => {
  const cluster = await startUnderLoad(rig, postgres.url, { servers: (await rig.server()).url, lease });
  const members = cluster.client.cluster;
  await eventually(async () => expect(await cluster.one.ask("shards")).toBeGreaterThan(0));
  const run = members.getMember("one");
  cluster.one.signal("SIGSTOP");
  await cluster.progress();
  expect(members.getMembers()).not.toContain("one");

  cluster.one.signal("SIGCONT");
  await eventually(() => expect(members.getMember("one")).toEqual(run));
  await eventually(async () => expect(await cluster.one.ask("shards")).toBeGreaterThan(0));
  await cluster.verify();
});

test("no write is lost or repeated when the broker restarts, with its data and then without", async ({ rig }) => {
  const server = await rig.server();
  const cluster = await startUnderLoad(rig, postgres.url, { servers: server.url, lease });
  for (const losesData of [false, true]) {
    await server.crash();
    await eventually(() => expect(cluster.client.cluster.leaseLeft()).toBeLessThanOrEqual(0));
    if (losesData) server.wipe();
    await server.start();
    await cluster.progress();
  }
  await eventually(() => expect(cluster.client.cluster.getMembers()).toHaveLength(4));
  await cluster.verify();
});

test("a rolling deploy under load fails no request, and each process ends by itself", async ({ rig }) => {
  const cluster = await startUnderLoad(rig, postgres.url, { servers: (await rig.server()).url, lease: 60_000 }, 30_000);
  await eventually(async () => expect(await cluster.one.ask("shards")).toBeGreaterThan(0));
  expect(await cluster.one.ask("drain")).toBe(0);
  expect(await cluster.one.ask("shards")).toBe(0);
  expect(await cluster.one.shutDown()).toBe(0);
  await cluster.start("one");
  await cluster.progress();
  expect(await cluster.two.shutDown()).toBe(0);
  await cluster.verify();
  expect(cluster.failures).toEqual([]);
});

test("a process ends by itself after a shutdown while the broker is away", async ({ rig }) => {
  const server = await rig.server();
  const node = await startNode(rig, { servers: server.url, database: postgres.url });
  await server.crash();
  expect(await node.shutDown()).toBe(0);
});
