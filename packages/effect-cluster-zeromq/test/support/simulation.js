// Gossip state machines with the default timing, on a network in virtual time that delays and loses packets.
import { sizeOf } from "../../dist/gossip/packet.js";
import { Swim } from "../../dist/gossip/swim.js";
import { timingOf } from "../../dist/options.js";
import { pick, seeded } from "./random.js";

const { tickMillis, suspicionTicks } = timingOf();
const LONGEST_DELAY = 20;

export class Simulation {
  now = 0;
  /** The running nodes, by address. */
  nodes = new Map();
  /** How often a node has taken a running one for dead, although nothing stood between them. */
  falseDeaths = 0;
  sent = { packets: 0, bytes: 0, largest: 0 };
  isCut = (_from, _to) => false;
  onSend = (_address, _packet) => {};
  #arrivals = new Map();
  /** The nodes whose timers fire in each millisecond of a tick. */
  #phases = Array.from({ length: tickMillis }, () => []);
  #runs = 0;

  constructor({ seed, loss = 0 }) {
    this.random = seeded(seed);
    this.loss = loss;
  }

  static addressOf = (index) => `10.0.${index >> 8}.${index & 255}:5002`;

  start(index, { seeds = [0, 1, 2].map(Simulation.addressOf), ...identity } = {}) {
    const bootId = `run${String(++this.#runs).padStart(5, "0")}`;
    const address = Simulation.addressOf(index);
    const self = { nodeId: `node-${index}`, bootId, roles: [], address, serverKey: "k".repeat(40), ...identity };
    const node = { ...self, index, members: new Set(), events: [] };
    pick(this.#phases, this.random).push(node);
    node.swim = new Swim({
      self,
      seeds,
      suspicionTicks,
      random: this.random,
      send: (to, packet) => this.#send(node, to, packet),
      onJoin: (peer) => {
        node.members.add(peer.bootId);
        node.events.push(["join", peer.bootId]);
      },
      onLeave: (peer, status) => {
        node.members.delete(peer.bootId);
        node.events.push([status, peer.bootId]);
        const other = this.nodes.get(peer.address);
        if (status === "dead" && other?.bootId === peer.bootId && !this.isCut(node, other)) this.falseDeaths++;
      },
    });
    this.nodes.set(self.address, node);
    node.swim.join();
    return node;
  }

  startMany(count) {
    return Array.from({ length: count }, (_, index) => this.start(index));
  }

  kill(node) {
    this.nodes.delete(node.address);
  }

  /** Whether each node's members are exactly the running nodes that it can reach. */
  get agrees() {
    const nodes = [...this.nodes.values()];
    return nodes.every((node) => {
      const reachable = nodes.filter((other) => other !== node && !this.isCut(node, other));
      return node.members.size === reachable.length && reachable.every(({ bootId }) => node.members.has(bootId));
    });
  }

  /** Runs until the nodes agree, and gives the milliseconds that it took, to the next 50. */
  converge(limit = 120_000) {
    const start = this.now;
    while (!this.agrees) {
      if (this.now - start > limit) throw new Error(`The nodes do not agree after ${limit} ms.`);
      this.run(50);
    }
    return this.now - start;
  }

  run(millis) {
    for (const end = this.now + millis; this.now < end; ) {
      this.now++;
      for (const [address, packet] of this.#arrivals.get(this.now) ?? []) this.nodes.get(address)?.swim.receive(packet);
      this.#arrivals.delete(this.now);
      for (const node of this.#phases[this.now % tickMillis])
        if (this.nodes.get(node.address) === node) node.swim.tick();
    }
  }

  #send(from, address, packet) {
    const bytes = sizeOf(packet);
    this.sent.packets++;
    this.sent.bytes += bytes;
    this.sent.largest = Math.max(this.sent.largest, bytes);
    this.onSend(address, packet);
    const to = this.nodes.get(address);
    if ((to && this.isCut(from, to)) || this.random() < this.loss) return;
    const at = this.now + 1 + Math.floor(this.random() * LONGEST_DELAY);
    if (!this.#arrivals.has(at)) this.#arrivals.set(at, []);
    this.#arrivals.get(at).push([address, packet]);
  }
}
