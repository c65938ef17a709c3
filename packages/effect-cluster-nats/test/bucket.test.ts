import { createHash } from "node:crypto";
import { expect } from "vitest";
import { eventually, holders, STREAM, test } from "./support.js";

const subjectOf = (key: string) =>
  `$KV.keelson-default.claim.${createHash("sha256").update(key, "utf16le").digest("base64url")}`;
const numbered = (count: number) => Array.from({ length: count }, (_, index) => `shard/${index}`);

const MEMBER = {
  format: 1,
  type: "member",
  nodeId: "old",
  bootId: "boot",
  roles: ["db"],
  session: "s",
  leaseMs: 60_000,
};
const CLAIM = { format: 1, type: "claim", key: "k", value: "v", holder: "old", session: "s" };

test("records of format 1 are read and written as the README describes them", async ({ rig }) => {
  const server = await rig.server();
  const a = await rig.join(server, "a", { roles: ["web"] });
  const operator = await rig.operator(server.url);
  await operator.jetstream().publish(subjectOf("k"), JSON.stringify(CLAIM));
  await a.registry.sync();
  expect(holders(a)).toEqual({});
  await operator.jetstream().publish("$KV.keelson-default.member.old", JSON.stringify(MEMBER));
  await eventually(() => expect(a.registry.get("k")).toEqual({ holder: "old", value: "v" }));
  expect(a.cluster.getMember("old")).toEqual({ nodeId: "old", bootId: "boot", roles: ["db"] });

  await a.registry.claim("k", "mine", "old");
  const stored = async (last_by_subj: string) =>
    (await operator.streams.getMessage(STREAM, { last_by_subj }))!.json<any>();
  const { session, ...rest } = await stored("$KV.keelson-default.member.a");
  expect(rest).toEqual({ format: 1, type: "member", ...a.cluster.getMember("a"), leaseMs: 1000 });
  expect(await stored(subjectOf("k"))).toEqual({ ...CLAIM, value: "mine", holder: "a", session });
});

test("malformed records are ignored and counted, and one of a newer format is not overwritten", async ({ rig }) => {
  const server = await rig.server();
  const a = await rig.join(server, "a");
  const operator = await rig.operator(server.url);
  const own = (await operator.streams.getMessage(STREAM, {
    last_by_subj: "$KV.keelson-default.member.a",
  }))!.json<any>();
  const claim = { format: 1, type: "claim", value: "", holder: "a", session: own.session };
  const records = {
    [subjectOf("garbage")]: "{",
    [subjectOf("null")]: "null",
    [subjectOf("number")]: JSON.stringify({ ...claim, key: "number", value: 1 }),
    [subjectOf("misfiled")]: JSON.stringify({ ...claim, key: "elsewhere" }),
    [subjectOf("newer")]: JSON.stringify({ ...claim, key: "newer", format: 2 }),
    "$KV.keelson-default.member.misfiled": JSON.stringify({ ...own, nodeId: "b" }),
    "$KV.keelson-default.member.b.c": JSON.stringify({ ...own, nodeId: "b.c" }),
    "$KV.keelson-default.member.endless": JSON.stringify({ ...own, nodeId: "endless", leaseMs: 1e99 }),
  };
  for (const [subject, text] of Object.entries(records)) await operator.jetstream().publish(subject, text);

  await eventually(() => expect(a.cluster.getHealth().details).toMatchObject({ unreadableRecords: 8 }));
  expect([a.cluster.getMembers(), holders(a)]).toEqual([["a"], {}]);
  expect(await a.registry.claim("garbage", "")).toBe(true);
  await expect(a.registry.claim("newer", "")).rejects.toThrow("Upgrade this node");
  expect(a.cluster.getHealth().details).toMatchObject({ unreadableRecords: 7 });
});

test("any text is a key of its own, up to the longest, on the smallest max_payload", async ({ rig }) => {
  const server = await rig.server({ config: "max_payload: 32KB" });
  const a = await rig.join(server, "a");
  const keys = ["", ">", "a.*", "a b\r\nPUB x 0", "\ud800", "\ud801", "\ufffd", "__proto__", "\0".repeat(2048)];
  for (const key of keys) expect(await a.registry.claim(key, key)).toBe(true);
  const b = await rig.join(server, "b");
  expect(new Map(b.registry.entries())).toEqual(new Map(keys.map((key) => [key, { holder: "a", value: key }])));
});

test("when three nodes race for 512 keys, each key gets one holder that all agree on", async ({ rig }) => {
  const server = await rig.server();
  const nodes = await Promise.all([..."abc"].map((nodeId) => rig.join(server, nodeId, { lease: "1 minute" })));
  await Promise.all(
    numbered(512).map(async (key) => {
      const outcomes = await Promise.all(
        nodes.map(async ({ registry }) => [await registry.claim(key, ""), registry.get(key)?.holder]),
      );
      const winners = nodes.filter((_, index) => outcomes[index]![0]).map(({ cluster }) => cluster.nodeId);
      expect(winners).toHaveLength(1);
      expect(outcomes.map(([, holder]) => holder)).toEqual(Array(3).fill(winners[0]));
    }),
  );
});

test("a claim is not taken for void by a view that has yet to hear of its holder", async ({ rig }) => {
  const server = await rig.server();
  const proxy = await rig.proxy(server);
  const a = await rig.join(proxy, "a", { lease: "1 hour" });
  const client = (await rig.operator(server.url)).jetstream();
  await client.publish(subjectOf("k"), JSON.stringify(CLAIM));
  await Promise.all([
    proxy.loseNext(/"nodeId":"old"/),
    client.publish("$KV.keelson-default.member.old", JSON.stringify(MEMBER)),
  ]);
  expect(a.cluster.getMembers()).toEqual(["a"]);
  await expect(a.registry.claim("k", "")).rejects.toThrow("changes do not arrive");
  expect(await a.registry.claim("k", "")).toBe(false);
  expect(holders(a)).toEqual({ k: "old" });
});

test("released and void claims are cleared away, and live ones stay", async ({ rig }) => {
  const server = await rig.server();
  const [a, b, c] = await Promise.all([..."abc"].map((nodeId) => rig.join(server, nodeId)));
  await Promise.all(numbered(100).map((key) => b!.registry.claim(key, "").then(() => b!.registry.release(key))));
  await Promise.all(numbered(100).map((key) => a!.registry.claim(`void/${key}`, "")));
  await c!.registry.claim("live", "");
  await a!.close(2000);

  const { streams } = await rig.operator(server.url);
  await eventually(async () => expect((await streams.info(STREAM)).state.messages).toBe(3));
  expect(await c!.registry.claim("shard/0", "")).toBe(true);
  expect(await c!.registry.claim("void/shard/0", "")).toBe(true);
  await eventually(() => expect(holders(b!)).toEqual({ live: "c", "shard/0": "c", "void/shard/0": "c" }));
});

test("a node can join after an operator has purged the last node's delete marker", async ({ rig }) => {
  const server = await rig.server();
  const a = await rig.join(server, "a");
  await a.registry.claim("k", "");
  await a.close(10_000);
  await (await rig.operator(server.url)).streams.purge(STREAM, { filter: "$KV.keelson-default.member.a" });
  expect(await (await rig.join(server, "b")).registry.claim("k", "")).toBe(true);
});
