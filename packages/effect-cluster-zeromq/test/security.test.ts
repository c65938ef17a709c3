import { once } from "node:events";
import { inspect } from "node:util";
import { AuthenticationError } from "@keelson/effect-cluster";
import { CookieAuthenticator } from "@keelson/effect-cluster-zeromq";
import { describe, expect, onTestFinished, test } from "vitest";
import { curveKeyPair, Push } from "zeromq";
import { deriveKeys, type Keys } from "../dist/security/keys.js";
import { seal, unseal } from "../dist/security/seal.js";
import {
  COOKIE,
  captureLogs,
  eventually,
  NEW_COOKIE,
  startCluster,
  startNode,
  type TestNode,
} from "./support/nodes.js";
import { listenUdp, reservePort, seedAt } from "./support/ports.js";

const keysOf = (cookie: string) => deriveKeys(new CookieAuthenticator(cookie), "keelson");
const [KEYS, NEW_KEYS] = [keysOf(COOKIE), keysOf(NEW_COOKIE)];

/** A gossip socket that the test works by hand. */
async function stranger(node: TestNode) {
  const port = await reservePort();
  const socket = await listenUdp(port + 2);
  onTestFinished(() => void socket.close());
  const received: any[] = [];
  socket.on("message", (datagram) => received.push(JSON.parse(String(unseal(datagram, [KEYS, NEW_KEYS])))));
  const from = ["stranger", seedAt(port), 0, "alive"];
  return {
    make: (fields: object) => seal(Buffer.from(JSON.stringify({ from, rumours: [], ...fields })), [KEYS]),
    send: (datagram: Buffer) => socket.send(datagram, node.port + 2, "127.0.0.1"),
    answers: (type: string) => received.filter((packet) => packet.type === type),
  };
}

async function dial(node: TestNode, client: Keys["client"]) {
  const { make, send, answers } = await stranger(node);
  send(make({ type: "hello", id: 1, to: null, count: Math.round(performance.now()) }));
  const curveServerKey = await eventually(() => answers("welcome")[0].serverKey);
  const socket = new Push({
    linger: 0,
    curveServerKey,
    curvePublicKey: client.publicKey,
    curveSecretKey: client.secretKey,
  });
  onTestFinished(() => socket.close());
  socket.connect(`tcp://127.0.0.1:${node.port}`);
  return (text: string, kind = "\x01") => socket.send(kind + text);
}

describe("datagrams", () => {
  const packet = Buffer.from("a packet that names the node ada");

  test("do not show their packet, and are refused if any byte is changed", () => {
    const datagram = seal(packet, [KEYS]);
    expect(unseal(datagram, [KEYS])).toEqual(packet);
    expect(datagram.includes("ada")).toBe(false);
    for (let at = 0; at < datagram.length; at++)
      expect(unseal(Buffer.from(datagram.with(at, datagram[at]! ^ 1)), [KEYS])).toBeTypeOf("string");
  });

  test("open with any cookie of the sender, and no other", () => {
    const datagram = seal(packet, [KEYS, NEW_KEYS]);
    expect([unseal(datagram, [KEYS]), unseal(datagram, [NEW_KEYS])]).toEqual([packet, packet]);
    expect(unseal(datagram, [keysOf("a third cookie, of nobody")])).toBe("cookie");
  });

  test("one that was recorded is refused when it is sent again", async () => {
    const logs = captureLogs();
    const node = await startNode({ nodeId: "a" });
    const { make, send, answers } = await stranger(node);
    const ping = (id: number) =>
      make({ type: "ping", id, count: id, digest: 0, to: node.cluster.getMember("a")!.bootId });
    const recorded = ping(1);
    for (const datagram of [recorded, recorded, ping(2)]) send(datagram);
    await eventually(() => expect(answers("ack").map(({ id }) => id)).toEqual([1, 2]));
    expect(logs.map(({ message }) => message)).toEqual([expect.stringContaining("it has been here before")]);
  });

  test("one of another version is refused by name", async () => {
    const logs = captureLogs();
    const { make, send } = await stranger(await startNode());
    send(Buffer.from(make({}).with(1, 2)));
    await eventually(() => expect(logs[0]?.message).toContain("not in version 1 of the wire format"));
  });

  test("a node's own are sealed with the key from its cookie", async () => {
    captureLogs();
    const port = await reservePort();
    const seed = await listenUdp(port + 2);
    onTestFinished(() => void seed.close());
    const [[datagram]] = await Promise.all([once(seed, "message"), startNode({ seedNodes: [seedAt(port)] })]);
    expect(datagram.includes("hello")).toBe(false);
    expect(String(unseal(datagram, [KEYS]))).toContain("hello");
  });
});

describe("sockets", () => {
  test("a client that knows the server's key is refused unless its own comes from the cookie", async () => {
    const logs = captureLogs();
    const node = await startNode();
    await (await dial(node, curveKeyPair()))("from a stranger");
    await eventually(() => expect(logs[0]?.message).toContain("Refused a connection from 127.0.0.1"));
    await (await dial(node, KEYS.client))("from a member");
    await eventually(() => expect(node.frames.map(String)).toEqual(["from a member"]));
  });

  test("malformed messages from a client that has the cookie change nothing", async () => {
    const logs = captureLogs();
    const [a, b] = await startCluster(["a", "b"]);
    const send = await dial(a, KEYS.client);
    const batch = { type: "batch", from: b.cluster.getMember("b")!.bootId, id: 1e6, after: 0, through: 1e6 };
    const changes = [null, [null], [[]], [[1]], [["key", "value"]], [["key", 1, 1]], [["key", "value", -1]]];
    for (const text of ["", "{", "null", "[]", ...changes.map((changes) => JSON.stringify({ ...batch, changes }))])
      await send(text, "\x02");
    for (const kind of ["", "\x07"]) await send("", kind);
    await send("sound");
    await eventually(() => expect(a.frames.map(String)).toEqual(["sound"]));
    await b.registry.claim("name", "");
    expect([...a.registry.entries()]).toEqual([["name", { holder: "b", value: "" }]]);
    expect(logs.map(({ message }) => message)).toEqual([expect.stringContaining("it is malformed")]);
  });

  test("remove cuts off a connection that was made with the old cookie", async () => {
    const logs = captureLogs();
    const node = await startNode();
    const send = await dial(node, KEYS.client);
    await send("before");
    await eventually(() => expect(node.frames).toHaveLength(1));
    node.keyring.install(NEW_COOKIE);
    await node.keyring.use();
    node.keyring.remove();
    await send("after");
    await eventually(() =>
      expect(logs.map(({ message }) => message)).toContainEqual(expect.stringContaining("Refused a connection")),
    );
    expect(node.frames.map(String)).toEqual(["before"]);
  });
});

describe("the keyring", () => {
  test("lists fingerprints, lets each step be repeated, and refuses steps out of order", async () => {
    const { keyring } = await startNode();
    const [old, next] = [KEYS.fingerprint, NEW_KEYS.fingerprint];
    expect(keyring.list()).toEqual([expect.stringMatching(/^[\da-f]{64}$/)]);
    await expect(keyring.use()).rejects.toThrow("Call `install`");
    expect(() => keyring.install("short")).toThrow(AuthenticationError);
    for (const _ of [1, 2]) keyring.install(NEW_COOKIE);
    expect(keyring.list()).toEqual([old, next]);
    expect(() => keyring.install("a third cookie, of nobody")).toThrow("holds two cookies");
    for (const _ of [1, 2]) await keyring.use();
    expect(keyring.list()).toEqual([next, old]);
    for (const _ of [1, 2]) keyring.remove();
    expect(keyring.list()).toEqual([next]);
  });

  test("a node that started with the new cookie goes through the same steps", async () => {
    const { keyring } = await startNode({ cookie: NEW_COOKIE });
    keyring.install(NEW_COOKIE);
    await keyring.use();
    keyring.remove();
    expect(keyring.list()).toEqual([NEW_KEYS.fingerprint]);
  });

  test("a rotation can be taken back, before use and after it", async () => {
    const { keyring } = await startNode();
    keyring.install(NEW_COOKIE);
    keyring.remove();
    await expect(keyring.use()).rejects.toThrow("Call `install`");
    keyring.install(NEW_COOKIE);
    await keyring.use();
    keyring.install(COOKIE);
    await keyring.use();
    keyring.remove();
    expect(keyring.list()).toEqual([KEYS.fingerprint]);
  });

  const steps = [
    ({ keyring }) => keyring.install(NEW_COOKIE),
    ({ keyring }) => keyring.use(),
    ({ keyring }) => keyring.remove(),
  ];

  test.each([
    [1, 0],
    [2, 0],
    [2, 1],
    [3, 1],
    [3, 2],
  ])("a node that has taken %i steps and one that has taken %i still talk", async (ahead, behind) => {
    const logs = captureLogs();
    const [a, b] = await startCluster(["a", "b"]);
    for (const step of steps.slice(0, behind)) await step(b);
    for (const step of steps.slice(0, ahead)) await step(a);
    await eventually(() => {
      a.transport.send("b", Buffer.of(1));
      b.transport.send("a", Buffer.of(1));
      expect(Math.min(a.frames.length, b.frames.length)).toBeGreaterThan(0);
    });
    await a.close(1000);
    await eventually(() => expect(b.events).toEqual(["leave a"]));
    expect(a.events).toEqual(["join b"]);
    expect(logs.filter(({ message }) => /Refused a packet|without having left/.test(message))).toEqual([]);
  });

  test("printing a node or an authenticator shows no secret", async () => {
    const printed = inspect([await startNode(), new CookieAuthenticator(COOKIE)], { depth: 20, showHidden: true });
    for (const secret of [COOKIE, KEYS.client.secretKey]) expect(printed).not.toContain(secret);
  });
});
