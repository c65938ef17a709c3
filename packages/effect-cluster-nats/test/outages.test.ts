import { TransportError } from "@keelson/effect-cluster";
import { expect } from "vitest";
import { eventsOf, eventually, holders, LEASE, renewals, STREAM, test } from "./support.js";

test("an outage of several leases expels nobody and loses no claim", async ({ rig }) => {
  const server = await rig.server();
  const [a, b] = [await rig.join(server, "a", { lease: 2 * LEASE }), await rig.join(server, "b", { lease: 2 * LEASE })];
  await a.registry.claim("k", "");
  const events = [a, b].map(eventsOf);

  await server.crash();
  await eventually(() => expect(a.cluster.leaseLeft()).toBeLessThan(-2 * LEASE));
  await server.start();
  await Promise.all([renewals(a, 6), renewals(b, 6)]);

  expect(events).toEqual([[], []]);
  expect(await b.registry.claim("k", "")).toBe(false);
  expect(await b.registry.claim("new", "")).toBe(true);
  await eventually(() => expect(holders(a)).toEqual({ k: "a", new: "b" }));
});

test("while the broker is away, claims reject, sync resolves, frames are dropped and close ends", async ({ rig }) => {
  const server = await rig.server();
  const [a, b] = [await rig.join(server, "a"), await rig.join(server, "b")];
  await a.registry.claim("held", "");
  const heard: number[] = [];
  a.transport.onFrame((frame) => heard.push(frame[0]!));

  await server.crash();
  await eventually(() => expect(a.cluster.getHealth().message).toBe("The connection to NATS is down."));
  for (let count = 0; count < 1000; count++) a.transport.send("a", Uint8Array.of(1));
  expect(a.cluster.getHealth().details).toMatchObject({ droppedFrames: 1000 });
  await Promise.all([
    expect(a.registry.claim("k", "")).rejects.toBeInstanceOf(TransportError),
    expect(a.registry.release("held")).rejects.toBeInstanceOf(TransportError),
    a.registry.sync(),
    b.close(Number.POSITIVE_INFINITY),
  ]);

  await server.start();
  await eventually(() => expect(a.cluster.getMembers()).toEqual(["a"]));
  a.transport.send("a", Uint8Array.of(2));
  await eventually(() => expect(heard).toEqual([2]));
});

test("when the broker loses its data, nobody claims while an old lease counts, and views converge", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const [a, b] = [await rig.join(proxy, "a", { lease: 3 * LEASE }), await rig.join(server, "b")];
  await Promise.all([a.registry.claim("taken", ""), a.registry.claim("lost", "")]);

  proxy.cut();
  await server.crash();
  server.wipe();
  await server.start();
  await eventually(async () => expect(await b.registry.claim("taken", "")).toBe(true));
  expect(a.cluster.leaseLeft()).toBeLessThanOrEqual(0);

  proxy.mend();
  await eventually(() => expect(a.cluster.leaseLeft()).toBeGreaterThan(0));
  await b.registry.sync();
  for (const node of [a, b]) expect([node.cluster.getMembers(), holders(node)]).toEqual([["a", "b"], { taken: "b" }]);
});

test("a bucket that is deleted under a running node is made again", async ({ rig }) => {
  const server = await rig.server();
  const a = await rig.join(server, "a");
  await a.registry.claim("lost", "");
  await (await rig.operator(server.url)).streams.delete(STREAM);
  await eventually(() => expect(holders(a)).toEqual({}));
  await eventually(async () => expect(await a.registry.claim("new", "")).toBe(true));
});

test("a view recovers when its consumer is deleted, and when one change goes missing", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const a = await rig.join(proxy, "a", { lease: 3 * LEASE });
  const { consumers } = await rig.operator(server.url);
  for await (const { name } of consumers.list(STREAM)) await consumers.delete(STREAM, name);
  const b = await rig.join(server, "b", { lease: 3 * LEASE });
  await eventually(() => expect(a.cluster.getMembers()).toEqual(["a", "b"]));

  const lost = proxy.loseNext(/"key":"k"/);
  await b.registry.claim("k", "");
  await lost;
  await eventually(() => expect(holders(a)).toEqual({ k: "b" }));
});

test("a node that was away while markers were cleared does not keep the released claims", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const [a, b] = [await rig.join(server, "a"), await rig.join(proxy, "b")];
  await a.registry.claim("k", "");
  await eventually(() => expect(holders(b)).toEqual({ k: "a" }));
  proxy.cut();
  await a.registry.release("k");
  const { streams } = await rig.operator(server.url);
  await eventually(async () => expect((await streams.info(STREAM)).state.messages).toBe(1));
  proxy.mend();
  await eventually(() => expect(a.cluster.getMembers()).toEqual(["a", "b"]));
  expect(holders(b)).toEqual({});
});
