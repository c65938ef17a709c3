import { describe, expect, test } from "vitest";
import { decodePacket, encodePacket } from "../dist/gossip/packet.js";
import { seal } from "../dist/security/seal.js";
import { Simulation } from "./support/simulation.js";

function formed(count: number, seed: number, loss = 0) {
  const simulation = new Simulation({ seed, loss });
  const nodes = simulation.startMany(count);
  simulation.converge();
  for (const node of nodes) node.events.length = 0;
  return { simulation, nodes };
}

function record(simulation: Simulation) {
  const recording: [string, any][] = [];
  simulation.onSend = (address, packet) => void recording.push([address, packet]);
  return recording;
}

describe.each([1, 2, 3])("gossip, simulated with seed %i", (seed) => {
  test("thirty nodes find each other and take nobody for dead while a fifth of all packets is lost", () => {
    const { simulation } = formed(30, seed, 0.2);
    simulation.run(60_000);
    expect(simulation.falseDeaths).toBe(0);
    expect(simulation.agrees).toBe(true);
  });

  test("a killed node is out of a small cluster after 4 to 7 seconds", () => {
    const { simulation, nodes } = formed(4, seed);
    simulation.kill(nodes[3]);
    const millis = simulation.converge();
    expect(millis).toBeGreaterThan(4000);
    expect(millis).toBeLessThanOrEqual(7000);
  });

  test("a node that leaves is out at once, and learns that all know", () => {
    const { simulation, nodes } = formed(6, seed, 0.2);
    const leaver = nodes.pop();
    leaver.swim.leave();
    expect(leaver.swim.hasLeft).toBe(false);
    simulation.run(1000);
    expect(leaver.swim.hasLeft).toBe(true);
    simulation.run(10_000);
    for (const { events } of nodes) expect(events).toEqual([["left", leaver.bootId]]);
  });

  test("two nodes that cannot reach each other are not even suspected, thanks to indirect probes", () => {
    const { simulation, nodes } = formed(5, seed);
    simulation.isCut = (a, b) => a.index + b.index === 1;
    const recording = record(simulation);
    simulation.run(30_000);
    expect(recording.some(([, packet]) => packet.type === "ping-request")).toBe(true);
    expect(recording.flatMap(([, packet]) => packet.rumours)).toEqual([]);
    expect(nodes.flatMap(({ events }) => events)).toEqual([]);
  });

  test("a suspect refutes with a higher incarnation", () => {
    const { simulation, nodes } = formed(5, seed);
    const [quiet, ...others] = nodes;
    simulation.isCut = (a, b) => a === quiet || b === quiet;
    while (others.every(({ swim }) => swim.suspects.length === 0)) simulation.run(100);
    simulation.isCut = () => false;
    simulation.run(10_000);
    const recording = record(simulation);
    simulation.run(1000);
    expect(recording.find(([, { from }]) => from[0] === quiet.bootId)![1].from[2]).toBe(1);
    expect(nodes.flatMap(({ events, swim }) => [...events, ...swim.suspects])).toEqual([]);
  });

  test("a restart on the same port replaces its old run at once, even with no seeds", () => {
    const { simulation, nodes } = formed(4, seed);
    const [old, ...others] = nodes;
    const restarted = simulation.start(0, { seeds: [] });
    expect(simulation.converge()).toBeLessThan(3000);
    simulation.run(20_000);
    for (const { events } of others)
      expect(events).toEqual([
        ["dead", old.bootId],
        ["join", restarted.bootId],
      ]);
  });

  test("stale gossip never revives a dead node", () => {
    const simulation = new Simulation({ seed });
    const recording = record(simulation);
    const [dead, ...others] = simulation.startMany(5);
    simulation.run(5000);
    simulation.kill(dead);
    simulation.converge();
    const newcomer = simulation.start(9);
    simulation.converge();
    const before = structuredClone([...others, newcomer].map(({ events }) => events));

    // Worse than any recording: each packet gets past the replay guard, and claims a later incarnation.
    const stale = recording.filter(([, { from }]) => from[0] === dead.bootId);
    expect(stale.map(([, { type }]) => type)).toContain("welcome");
    const alive = [dead.bootId, dead.address, 99, "alive"];
    stale.forEach(([, packet], index) => {
      for (const { swim, bootId } of others) swim.receive({ ...packet, to: bootId, count: 1e6 + index, from: alive });
    });
    newcomer.swim.receive({
      type: "ack",
      id: 0,
      from: ["gone", "10.9.9.9:5002", 0, "alive"],
      to: newcomer.bootId,
      count: 1,
      rumours: [alive],
    });
    simulation.run(20_000);
    expect([...others, newcomer].map(({ events }) => events)).toEqual(before);
  });

  test("every recorded packet is refused when it is sent again", () => {
    const simulation = new Simulation({ seed });
    const recording = record(simulation);
    simulation.startMany(4);
    simulation.run(10_000);
    const replays = recording.splice(0);
    simulation.run(100);
    const { packets } = simulation.sent;
    expect(replays.length).toBeGreaterThan(100);
    expect(replays.filter(([address, packet]) => simulation.nodes.get(address).swim.receive(packet))).toEqual([]);
    expect(simulation.sent.packets).toBe(packets);
  });

  test("a restarted node takes nothing from packets that were recorded for its old run", () => {
    const simulation = new Simulation({ seed });
    const recording = record(simulation);
    const nodes = simulation.startMany(4);
    simulation.run(10_000);
    for (const node of nodes) simulation.kill(node);
    const replays = recording.splice(0).filter(([address]) => address === nodes[0].address);
    const restarted = simulation.start(0);
    for (const [, packet] of replays) restarted.swim.receive(packet);
    simulation.run(10_000);
    expect(restarted.events).toEqual([]);
    expect(recording.filter(([, { type }]) => type === "ack")).toEqual([]);
  });

  test.each([5500, 7000, 60_000])(
    "two halves merge after %i ms apart, and no node loses one of its own half",
    (millis) => {
      const { simulation, nodes } = formed(10, seed, 0.05);
      const half = (node) => node.index < 5;
      simulation.isCut = (a, b) => half(a) !== half(b);
      simulation.run(millis);
      expect(nodes.flatMap(({ events }) => events)).not.toEqual([]);
      simulation.isCut = () => false;
      simulation.run(20_000);
      expect(simulation.agrees).toBe(true);
      for (const node of nodes) {
        const ownHalf = nodes.filter((other) => half(other) === half(node)).map(({ bootId }) => bootId);
        expect(node.events.filter(([, bootId]) => ownHalf.includes(bootId))).toEqual([]);
      }
    },
  );

  test("two halves merge although their seed is gone", () => {
    const { simulation, nodes } = formed(9, seed);
    for (const node of nodes.slice(0, 3)) simulation.kill(node);
    simulation.isCut = (a, b) => a.index < 6 !== b.index < 6;
    simulation.converge();
    simulation.run(10_000);
    simulation.isCut = () => false;
    simulation.converge();
    expect(nodes[8].members.size).toBe(5);
  });

  test("a seed is tried until it is there", () => {
    const simulation = new Simulation({ seed });
    const early = simulation.start(5);
    simulation.run(120_000);
    expect(early.swim.isStranded).toBe(true);
    simulation.start(0, { seeds: [] });
    expect(simulation.converge()).toBeLessThan(1000);
    expect(early.swim.isStranded).toBe(false);
  });
});

test("packets fit one datagram with the longest names, two cookies and more news than fits", () => {
  const simulation = new Simulation({ seed: 1, loss: 0.05 });
  const address = (index: number) => `[2001:0db8:1111:2222:3333:4444:5555:${1000 + index}]:65535`;
  const roles = Array.from({ length: 8 }, () => "r".repeat(32));
  let largest;
  simulation.onSend = (_to, packet) => {
    if (encodePacket(packet).length === simulation.sent.largest) largest = packet;
  };
  const nodes = Array.from({ length: 60 }, (_, index) =>
    simulation.start(index, {
      seeds: [address(0)],
      address: address(index),
      nodeId: `${index}`.padEnd(64, "n"),
      roles,
    }),
  );
  simulation.converge();
  for (const node of nodes.slice(20)) simulation.kill(node);
  simulation.converge();
  const keys: any = { gossip: Buffer.alloc(32) };
  const { length } = seal(encodePacket(largest), [keys, keys]);
  expect(length).toBeGreaterThan(1150);
  expect(length).toBeLessThanOrEqual(1200);
  expect(decodePacket(encodePacket(largest))).toEqual(largest);
});
