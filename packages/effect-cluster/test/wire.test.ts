import { createMemoryNetwork, joinCluster } from "@keelson/effect-cluster";
import { Effect, Scheduler } from "@keelson/effect-core";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { Puppet, quietContext } from "./support.js";

/** A real node, and a member beside it whose frames the test writes. */
async function setUp() {
  const network = createMemoryNetwork();
  const node = await joinCluster(network.connect({ nodeId: "node" }), {
    context: await quietContext(),
    entities: [Puppet],
  });
  const raw = network.connect({ nodeId: "raw" });
  onTestFinished(() => raw.close(0).then(() => node.shutdown()));
  const puppet = node.spawn(Puppet, { name: "puppet" });
  const settle = () => Effect.runPromise(Scheduler.quiet());
  const replies: unknown[] = [];
  raw.transport.onFrame((frame) => replies.push(...JSON.parse(Buffer.from(frame).toString()).at(-1)));
  await settle();
  const boots = ["raw", "node"].map((nodeId) => raw.cluster.getMember(nodeId)!.bootId);
  let sequence = 0;
  const frame = (...messages: string[]) => `[1,"raw","${boots[0]}","${boots[1]}",0,${++sequence},0,0,[${messages}]]`;
  const send = (bytes: string | Uint8Array) => raw.transport.send("node", Buffer.from(bytes));
  const malformed = () => node.getHealth().details?.malformed;
  return { node, puppet, target: JSON.stringify(puppet.id), frame, send, settle, replies, malformed };
}

describe("wire version 1", () => {
  it("is spoken as the README says", async () => {
    const { target, frame, send, settle, replies } = await setUp();
    const value = '{"at":{"$":"Date","v":5},"big":{"$":"BigInt","v":"7"},"bytes":{"$":"Buffer","v":"AQ=="}}';
    const first = frame(`["cast",0,${target},null,["keep",[${value}]]]`);
    for (const each of [
      first,
      first,
      frame(`["call",7,${target},null,["kept",[]]]`, '["request",8,"find",["nobody"]]'),
    ])
      send(each);
    await settle();
    expect(replies).toEqual(
      expect.arrayContaining([
        ["reply", 7, 0, [JSON.parse(value)]],
        ["reply", 8, 0, false],
      ]),
    );
  });

  it("puts an entity in the shard that it always has", async () => {
    const { node } = await setUp();
    for (const id of ["ada", "é😀"]) await node.entity(Puppet, id).call("where");
    const shards = [...node.registry.entries()].map(([key]) => key).filter((key) => key.includes("shard"));
    expect(shards).toMatchInlineSnapshot(`
      [
        "["shard","puppet","14"]",
        "["shard","puppet","240"]",
      ]
    `);
  });
});

describe("what is malformed", () => {
  it("is dropped and counted, and the messages beside it are handled", async () => {
    const { puppet, target, frame, send, settle, malformed } = await setUp();
    const frames = ["", "{", "null", "[2]", '[1,"raw"]', "[".repeat(500_000), `[${" ".repeat(1 << 20)}]`];
    const messages = [
      "1",
      '["constructor",0,"x",null,[]]',
      `["cast",-1,${target},null,["keep",[]]]`,
      `["cast",0,${target},null,["keep",7]]`,
      `["cast",0,${target},null,["keep",[{"$":"Function","v":""}]]]`,
      `["cast",0,${target},null,["keep",[${"[".repeat(5000)}${"]".repeat(5000)}]]]`,
      `["link",1,${target},null,["not a ref"]]`,
      '["request",2,"find",["puppet",256]]',
      '["request",3,"eval",[]]',
    ];
    for (const each of frames) send(each);
    send(frame(...messages, `["cast",0,${target},null,["keep",["good"]]]`));
    await settle();
    expect([await puppet.call("kept"), malformed()]).toEqual([["good"], frames.length + messages.length]);
  });

  it("changes no prototype", async () => {
    const { puppet, target, frame, send, settle } = await setUp();
    const pairs = '[["__proto__",{"polluted":1}]]';
    const values = [
      '{"__proto__":{"polluted":1}}',
      `{"$":"Object","v":${pairs}}`,
      `{"$":"Error","v":["Error",${pairs}]}`,
    ];
    send(frame(`["cast",0,${target},null,["keep",[[${values}]],{"__proto__":{"polluted":1}},null]]`));
    await settle();
    const [kept]: any = await puppet.call("kept");
    expect([...kept, {}].map(({ polluted }) => polluted)).toEqual(Array(4).fill(undefined));
  });

  it("never takes the node down, whatever it is", async () => {
    const { node, puppet, frame, send, settle, malformed } = await setUp();
    const types = [
      "call",
      "cast",
      "ask",
      "tell",
      "watch",
      "link",
      "wait",
      "join",
      "leave",
      "migrate",
      "request",
      "note",
      "event",
      "reply",
      "return",
    ];
    const ref = { $: "Ref", v: [["ghost", null, true, "raw"], null] };
    const words = fc.constantFrom<unknown>(
      puppet.id,
      ["puppet", "1"],
      ref,
      "puppet",
      "raw",
      "echo",
      "find",
      "spawn",
      "arrive",
      "exit",
      "commit",
      null,
      0,
      {},
      { id: "x", type: "puppet", luggage: {} },
    );
    const part = fc.oneof(words, words, fc.array(words, { maxLength: 4 }), fc.jsonValue({ maxDepth: 2 }));
    const message = fc.oneof(
      fc.tuple(fc.constantFrom(...types), fc.nat(20), part, part, part),
      fc.tuple(
        fc.constantFrom(...types),
        fc.nat(20),
        fc.constant(puppet.id),
        fc.constant(null),
        fc.array(words, { maxLength: 4 }),
      ),
    );
    node.register(Puppet);
    for (const each of fc.sample(message, { seed: 1, numRuns: 4000 })) send(frame(JSON.stringify(each)));
    for (const bytes of fc.sample(fc.uint8Array(), { seed: 1, numRuns: 200 })) send(bytes);
    await settle();
    expect(malformed()).toBeGreaterThan(1000);
    expect(await node.entity(Puppet, "fresh").call("where")).toBe("node");
  });
});
