import { describe, expect, test } from "vitest";
import { Ledger } from "../dist/registry/ledger.js";
import { decodeMessage, encodeMessage } from "../dist/registry/messages.js";
import { pick, seeded } from "./support/random.js";

/** Ledgers whose messages the test delivers, in any order and as often as it likes. */
function network(nodeIds: string[], seed = 1) {
  const random = seeded(seed);
  const inFlight: [to: string, bytes: Buffer][] = [];
  const sizes: number[] = [];
  const nodes = nodeIds.map((nodeId) => {
    const self = { nodeId, bootId: `run-${nodeId}`, roles: [] };
    const changes: [string, string | undefined][] = [];
    const ledger: Ledger = new Ledger({
      self,
      send: (to, message) => {
        inFlight.push([to, encodeMessage(message)]);
        sizes.push(encodeMessage(message).length);
      },
      onChange: (key) => changes.push([key, ledger.winner(key)?.holder]),
    });
    return { self, ledger, changes, knows: new Set<string>() };
  });
  type Node = (typeof nodes)[number];
  const toggle = (node: Node, other: Node) => {
    if (node === other) return;
    if (node.knows.delete(other.self.nodeId)) return node.ledger.remove(other.self);
    node.knows.add(other.self.nodeId);
    node.ledger.add(other.self);
  };
  const deliver = ([to, bytes]: [string, Buffer]) => nodes[nodeIds.indexOf(to)]!.ledger.receive(decodeMessage(bytes)!);
  const step = (faults: number) => {
    const [message] = inFlight.splice(Math.floor(random() * inFlight.length), 1);
    if (!message) return;
    if (random() < faults) inFlight.push(message);
    if (random() >= faults) deliver(message);
  };
  const drain = () => {
    for (const { ledger } of nodes) ledger.flush();
    while (inFlight.length > 0) deliver(inFlight.shift()!);
  };
  const tick = (times = 1) => {
    for (let tick = 0; tick < times; tick++) {
      for (const { ledger } of nodes) ledger.tick();
      drain();
    }
  };
  const connectAll = () => {
    for (const node of nodes) for (const other of nodes) if (!node.knows.has(other.self.nodeId)) toggle(node, other);
    drain();
  };
  connectAll();
  return { nodes, random, inFlight, sizes, toggle, step, drain, tick, connectAll };
}

const seeds = Array.from({ length: 60 }, (_, seed) => seed);

describe("the ledger, simulated", () => {
  test("views converge on one bid for each key after loss, repeats, reordering and one-sided deaths", () => {
    const keys = Array.from({ length: 12 }, (_, index) => `key ${index}`);
    for (const seed of seeds) {
      const { nodes, random, toggle, step, tick, connectAll } = network(["a", "b", "c", "d"], seed);
      for (let turn = 0; turn < 800; turn++) {
        const node = pick(nodes, random);
        const dice = random();
        // Some values are so long that a node's bids take several batches.
        if (dice < 0.1) node.ledger.bid(pick(keys, random), `${turn}`.padEnd(random() < 0.5 ? 20_000 : 0, "."));
        else if (dice < 0.15) node.ledger.withdraw(pick(keys, random));
        else if (dice < 0.18) toggle(node, pick(nodes, random));
        else if (dice < 0.25) node.ledger.tick();
        else step(0.2);
      }
      connectAll();
      tick(60);
      for (const key of keys) {
        const bidders = nodes.filter(({ ledger }) => ledger.bids.has(key));
        expect(bidders.length, `seed ${seed}`).toBeLessThanOrEqual(1);
        const claim = bidders[0] && { holder: bidders[0].self.nodeId, value: bidders[0].ledger.bids.get(key)!.value };
        for (const { ledger } of nodes) expect(ledger.winner(key), `seed ${seed}`).toEqual(claim);
      }
    }
  });

  test("of nodes that race for a key, exactly one still has its bid when its version is settled", () => {
    for (const seed of seeds) {
      const { nodes, inFlight, step } = network(["a", "b", "c"], seed);
      for (const { ledger } of nodes) ledger.bid("key", "");
      const racing = new Map(nodes.map(({ ledger }) => [ledger, ledger.version]));
      const winners: Ledger[] = [];
      for (const { ledger } of nodes) ledger.flush();
      while (racing.size > 0) {
        if (inFlight.length === 0) for (const { ledger } of nodes) ledger.tick();
        step(0.1);
        for (const [ledger, version] of racing)
          if (ledger.isSettled(version) && racing.delete(ledger) && ledger.bids.has("key")) winners.push(ledger);
      }
      expect(winners, `seed ${seed}`).toHaveLength(1);
    }
  });

  test("the node that took over from one it thought dead keeps the key, and the loser does not come back", () => {
    const { nodes, toggle, drain, connectAll } = network(["a", "b"]);
    const [a, b] = [nodes[0]!, nodes[1]!];
    a.ledger.bid("key", "old");
    drain();
    toggle(b, a);
    b.ledger.bid("key", "new");
    connectAll();
    expect(a.ledger.winner("key")).toEqual({ holder: "b", value: "new" });
    b.ledger.withdraw("key");
    drain();
    expect(nodes.map(({ ledger }) => ledger.winner("key"))).toEqual([undefined, undefined]);
  });

  test("a thousand bids at once take one message and one answer for each peer", () => {
    const { nodes, sizes, drain } = network(["a", "b", "c"]);
    sizes.length = 0;
    for (let shard = 0; shard < 1000; shard++) nodes[0]!.ledger.bid(`shard/wallet/${shard}`, "");
    drain();
    expect(sizes).toHaveLength(4);
    expect(nodes[2]!.ledger.winner("shard/wallet/999")?.holder).toBe("a");
  });

  test("a long list comes in batches of at most 64 KiB, and sending it again never shows a held key as free", () => {
    const { nodes, sizes, toggle, drain, connectAll } = network(["a", "b"]);
    const [a, b] = [nodes[0]!, nodes[1]!];
    const text = (index: number) => `${index}`.padEnd(2048, "\ud800");
    for (let index = 0; index < 20; index++) a.ledger.bid(text(index), text(index));
    drain();
    toggle(a, b);
    a.ledger.withdraw(text(0));
    connectAll();
    expect(Math.max(...sizes)).toBeLessThanOrEqual(65_536);
    expect(b.changes.filter(([, holder]) => holder === undefined)).toEqual([[text(0), undefined]]);
    expect(b.ledger.winner(text(19))).toEqual({ holder: "a", value: text(19) });
  });

  test("a silent member holds up a claim for a while, later ones not at all, and catches up afterwards", () => {
    const { nodes, inFlight, tick } = network(["a", "b"]);
    const { ledger } = nodes[0]!;
    ledger.bid("key", "");
    ledger.flush();
    expect(ledger.isSettled(ledger.version)).toBe(false);
    for (let tick = 0; tick < 15; tick++) ledger.tick();
    for (let index = 0; index < 10_000; index++) {
      ledger.bid(`brief ${index}`, "");
      ledger.withdraw(`brief ${index}`);
    }
    expect(ledger.isSettled(ledger.version)).toBe(true);
    inFlight.length = 0;
    tick(3);
    expect(nodes[1]!.ledger.winner("key")?.holder).toBe("a");
    expect(nodes[1]!.changes.length).toBeLessThan(5000);
    ledger.mark();
    expect(ledger.isSettled(ledger.version)).toBe(false);
  });
});
