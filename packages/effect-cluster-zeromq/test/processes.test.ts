import { connect as connectTcp } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { CookieAuthenticator, createActor } from "@keelson/effect-cluster-zeromq";
import { expect, onTestFinished, test } from "vitest";
import { deriveKeys } from "../dist/security/keys.js";
import { seal } from "../dist/security/seal.js";
import { COOKIE, captureLogs, eventually, NEW_COOKIE, QUICK } from "./support/nodes.js";
import { listenUdp } from "./support/ports.js";
import { startProcess, startSystem } from "./support/processes.js";
import { pick, seeded } from "./support/random.js";

test("processes join through one seed and serve calls, and after shutdown one leaves and exits by itself", async () => {
  const { system, events, find, seed } = await startSystem();
  const a = await startProcess({ nodeId: "a", seedNodes: [seed], roles: ["worker"] });
  const b = await startProcess({ nodeId: "b", seedNodes: [a.seed], ready: { minMembers: 3 } });
  await system.waitForCluster({ nodes: ["a", "b"] });
  expect(await b.ask("members")).toEqual(["a", "b", "main"]);
  expect(system.cluster.getMembersByRole("worker")).toEqual(["a"]);
  expect(await (await find("b")).call("pid")).toBe(b.child.pid);

  expect(await b.shutDown()).toBe(0);
  await eventually(() => expect(events).toEqual(["join a", "join b", "leave b"]));
  expect(await find("b")).toBeNull();
  expect(await a.shutDown()).toBe(0);
  expect(a.output() + b.output()).toBe("");
});

test("a process that is killed is taken out, its names are freed, and the others still exit by themselves", async () => {
  const logs = captureLogs();
  const { system, find, seed } = await startSystem({ gossip: QUICK });
  const [a, b] = await Promise.all(
    ["a", "b"].map((nodeId) => startProcess({ nodeId, seedNodes: [seed], gossip: QUICK })),
  );
  const journal = await eventually(async () => (await find("b")) ?? expect.unreachable());
  await journal.call("write", 1);
  await b!.kill();
  await expect(journal.call("write", 2)).rejects.toThrow();
  await eventually(async () => {
    expect(system.cluster.getMembers()).toEqual(["a", "main"]);
    expect(await a!.ask("members")).toEqual(["a", "main"]);
  });
  expect(await find("b")).toBeNull();
  expect(logs.map(({ message }) => message)).toContain(`The node b at ${b!.seed} is gone without having left.`);
  expect(await a!.shutDown()).toBe(0);
});

test("a restart on the same port replaces the old run before that is taken for dead, and gets its name", async () => {
  captureLogs();
  const gossip = { suspicionTimeout: "1 hour" } as const;
  const { events, find, seed } = await startSystem({ gossip });
  const first = await startProcess({ nodeId: "a", seedNodes: [seed], gossip });
  await (await find("a")).call("write", 1);
  await first.kill();
  const second = await startProcess({ nodeId: "a", seedNodes: [seed], gossip, port: first.port });
  const journal = await eventually(async () => (await find("a")) ?? expect.unreachable());
  expect([await journal.call("pid"), await journal.call("read")]).toEqual([second.child.pid, []]);
  expect(events).toEqual(["join a", "leave a", "join a"]);
});

test.skipIf(process.platform === "win32")(
  "a process that was paused until it was taken for dead comes back, and is told that it lost its name",
  async () => {
    captureLogs();
    const { system, find, seed } = await startSystem({ gossip: QUICK });
    const paused = await startProcess({ nodeId: "a", name: "leader", seedNodes: [seed], gossip: QUICK });
    await eventually(async () => expect(await find("leader")).not.toBeNull());
    paused.child.kill("SIGSTOP");
    await eventually(() => expect(system.cluster.getMembers()).toEqual(["main"]));
    system.spawn(
      createActor((_ctx, self) => self.onCall("pid", () => process.pid)),
      { name: "leader" },
    );
    expect(await (await find("leader")).call("pid")).toBe(process.pid);

    const stopped = paused.ask("whenStopped");
    paused.child.kill("SIGCONT");
    expect(await stopped).toBe("NameTakenError");
    await system.waitForCluster({ nodes: ["a"] });
    expect(await (await find("leader")).call("pid")).toBe(process.pid);
  },
);

test("a wrong cookie keeps a node out, and each side logs one line that holds no cookie", async () => {
  const member = await startProcess({ nodeId: "member" });
  const outsider = await startProcess({
    nodeId: "outsider",
    cookie: NEW_COOKIE,
    seedNodes: [member.seed],
    gossip: QUICK,
  });
  await eventually(() => expect(outsider.output()).toContain("No seed answers"));
  expect(await member.ask("members")).toEqual(["member"]);
  expect(await outsider.ask("members")).toEqual(["outsider"]);
  await eventually(() => expect(member.output()).toContain(`Refused a packet from ${outsider.seed}`));
  expect(member.output().match(/another cookie or salt/g)).toHaveLength(1);
  for (const cookie of [COOKIE, NEW_COOKIE]) expect(member.output() + outsider.output()).not.toContain(cookie);
});

test("malformed packets and streams change nothing, and fill no log", async () => {
  captureLogs();
  const { system, events, find, seed } = await startSystem();
  const node = await startProcess({ nodeId: "a", seedNodes: [seed] });
  const journal = await find("a");
  const socket = await listenUdp(0);
  onTestFinished(() => void socket.close());

  const random = seeded(11);
  const noise = (most: number) => Buffer.from(Array.from({ length: random() * most }, () => random() * 256));
  const keys = deriveKeys(new CookieAuthenticator(COOKIE), "keelson");
  const junk = [null, -1, 1.5, 1e300, "", "a b\n", [], [[]], [null, null, null, null], {}, true];
  const from = ["stranger", `127.0.0.1:${socket.address().port}`, 0, "alive"];
  const to = system.cluster.getMember("a")!.bootId;
  const misshapen = (count: number) => {
    const type = pick(["welcome", "ping", "ping-request", "ack"], random);
    const packet = { type, id: count, count, from, to, rumours: [], digest: 0, target: "main", nodeId: "x", roles: [] };
    const field = pick([...Object.keys(packet), "relay", "serverKey"], random);
    return Buffer.from(JSON.stringify({ ...packet, [field]: pick(junk, random) }));
  };
  const makers = [
    () => noise(1500),
    () => Buffer.concat([Buffer.of(75, 1, random() * 4), noise(300)]),
    (count: number) => seal(misshapen(count), [keys]).subarray(0, random() * 200),
    () => seal(noise(200), [keys]),
    () => seal(Buffer.from(JSON.stringify(pick(junk, random))), [keys]),
    (count: number) => seal(misshapen(count), [keys]),
  ];
  for (let count = 0; count < 2000; count++) {
    socket.send(pick(makers, random)(count), node.port + 2, "127.0.0.1");
    if (count % 40 > 0) continue;
    const greeting = Buffer.from(count % 80 ? "" : "\xff\0\0\0\0\0\0\0\0\x7f\x03\x01CURVE".padEnd(64, "\0"), "latin1");
    connectTcp(node.port, "127.0.0.1")
      .on("error", () => {})
      .resume()
      .end(Buffer.concat([greeting, noise(500)]));
    // Lets the node catch up, so that its socket's buffer drops nothing.
    await journal.call("write", count);
  }

  expect(await journal.call("read")).toHaveLength(50);
  expect([events, await node.ask("events"), await node.ask("members")]).toEqual([["join a"], [], ["a", "main"]]);
  expect(node.output()).toContain("it is not Keelson gossip");
  expect(node.output().trim().split("\n").length).toBeLessThan(20);
  expect(await node.shutDown()).toBe(0);
});

test("under load, a rotation loses, repeats and reorders nothing, no member flaps, and the old cookie is out", async () => {
  captureLogs();
  const { system, events, find, seed } = await startSystem();
  const a = await startProcess({ nodeId: "a", seedNodes: [seed] });
  const b = await startProcess({ nodeId: "b", seedNodes: [seed] });
  const journals = [await find("a"), await find("b")];
  let sent = 0;
  let rotating = true;
  const load = (async () => {
    while (rotating) {
      expect(sent).toBeLessThan(1_000_000);
      for (let cast = 0; cast < 19; cast++, sent++) for (const journal of journals) journal.cast("write", sent);
      const number = sent++;
      await Promise.all(journals.map((journal) => journal.call("write", number)));
    }
  })();
  const afterMoreLoad = async () => {
    for (const goal = sent + 100; sent < goal; ) await Promise.race([load, nextTurn()]);
  };

  for (const step of ["install", "use", "remove"] as const) {
    for (const take of [
      () => a.ask(step, NEW_COOKIE),
      () => system.keyring[step](NEW_COOKIE),
      () => b.ask(step, NEW_COOKIE),
    ]) {
      await take();
      await afterMoreLoad();
    }
  }
  rotating = false;
  await load;

  const numbers = Array.from({ length: sent }, (_, index) => index);
  for (const journal of journals) expect(await journal.call("read")).toEqual(numbers);
  expect([events, await a.ask("events"), await b.ask("events")]).toEqual([["join a", "join b"], ["join b"], []]);
  expect(a.output() + b.output()).not.toContain("Refused a packet");
  await startSystem({ nodeId: "old", seedNodes: [a.seed] });
  await startSystem({ nodeId: "new", seedNodes: [a.seed], cookie: NEW_COOKIE, ready: { minMembers: 4 } });
  await eventually(async () => expect(await a.ask("members")).toEqual(["a", "b", "main", "new"]));
});
