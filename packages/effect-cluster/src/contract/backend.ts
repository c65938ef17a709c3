import { deepStrictEqual as equal, ok } from "node:assert";
import type { MemberEvent } from "../backend/backend.js";
import { type Cases, eventually, upTo } from "./trial.js";

const AWKWARD = ["a.b", "*", ">", " ", "\r\nPUB x 1", "\0", "\ud800", "\ud801", "__proto__", "é😀", "x".repeat(2048)];

export const backendCases: Cases = {
  async "members see each other, with their roles, and see each other leave"(trial) {
    const a = await trial.backend("a");
    const events: MemberEvent[] = [];
    a.cluster.subscribe((event) => events.push(event));
    const b = await trial.backend("b", ["worker"]);
    const member = b.cluster.getMember("b");
    await eventually(() => a.cluster.getMembersByRole("worker"), ["b"]);
    await eventually(() => b.cluster.getMembers(), ["a", "b"]);
    ok(a.cluster.leaseLeft() > 0);
    equal(a.cluster.getHealth().status, "healthy");
    await b.close(2000);
    await eventually(
      () => events,
      ["join", "leave"].map((type) => ({ type, member })),
    );
  },

  async "a node that starts again is a new member, with none of its old claims"(trial) {
    const [a, b] = await trial.backends();
    await b.registry.claim("key", "value");
    await eventually(() => a.registry.get("key")?.holder, "b");
    await b.close(2000);
    const again = await trial.backend("b");
    await eventually(() => a.cluster.getMember("b"), again.cluster.getMember("b"));
    await eventually(() => [a.registry.get("key"), again.registry.get("key")], [undefined, undefined]);
  },

  async "a frame of the largest size arrives unchanged"(trial) {
    const [a, b] = await trial.backends();
    const frame = Uint8Array.from({ length: a.transport.maxFrameBytes }, (_, index) => index % 251);
    let received = false;
    b.transport.onFrame((bytes) => {
      received ||= Buffer.compare(bytes, frame) === 0;
    });
    a.transport.send("nobody", frame);
    await eventually(() => received || a.transport.send("b", frame), true);
  },

  async "a key has one holder, until that frees it or hands it over"(trial) {
    const [a, b] = await trial.backends();
    const heard: unknown[] = [];
    b.registry.subscribe((key, claim) => heard.push([key, claim]));
    equal(await a.registry.claim("key", "1"), true);
    equal(a.registry.get("key"), { holder: "a", value: "1" });
    await eventually(() => heard, [["key", { holder: "a", value: "1" }]]);
    equal(await b.registry.claim("key", "2"), false);
    await b.registry.release("key");
    equal(await a.registry.claim("key", "1"), true);
    equal(await b.registry.claim("key", "2", "a"), true);
    await eventually(() => [...a.registry.entries()], [["key", { holder: "b", value: "2" }]]);
    await a.registry.release("key");
    equal(b.registry.get("key")?.holder, "b");
    await b.registry.release("key");
    await eventually(() => [a.registry.get("key"), b.registry.get("key")], [undefined, undefined]);
  },

  async "nodes that race for many keys agree on who has each"(trial) {
    const nodes = await trial.backends();
    const keys = upTo(100).map(String);
    await Promise.all(nodes.flatMap(({ registry }) => keys.map((key) => registry.claim(key, ""))));
    const agreed = (key: string): boolean => {
      const [first, second] = nodes.map(({ registry }) => registry.get(key)?.holder);
      return first !== undefined && first === second;
    };
    await eventually(() => keys.filter(agreed), keys);
  },

  async "any text is safe as a key and as a value, and a node that joins later sees it"(trial) {
    const a = await trial.backend("a");
    for (const text of AWKWARD) equal(await a.registry.claim(text, text), true);
    const b = await trial.backend("b");
    await eventually(() => AWKWARD.map((text) => b.registry.get(text)?.value), AWKWARD);
  },
};
