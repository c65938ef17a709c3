import type { ComponentHealth, HealthStatus, Logger } from "@keelson/effect-actor";
import type { Member } from "@keelson/effect-cluster";
import { Roster } from "@keelson/effect-cluster/adapter";
import { formatEndpoint, GOSSIP_OFFSET, isLoopback } from "./address.js";
import { Conditions } from "./conditions.js";
import type { Datagrams } from "./gossip/datagrams.js";
import type { Peer } from "./gossip/packet.js";
import { Swim } from "./gossip/swim.js";
import type { Settings } from "./options.js";
import { ReplicatedRegistry } from "./registry/registry.js";
import type { Mesh } from "./sockets/mesh.js";
import type { Warnings } from "./warnings.js";

/** How long a starting node waits for seeds and members that do not answer. They are tried again afterwards. */
const JOIN_MILLIS = 1000;
/** The longest wait at each of the two steps of leaving. */
const FAREWELL_MILLIS = 500;

export interface Parts {
  readonly self: Member;
  readonly settings: Settings;
  readonly datagrams: Datagrams;
  readonly mesh: Mesh;
  readonly log: Logger;
  readonly warnings: Warnings;
}

/** A running node. Gossip says who the members are, and the sockets, the registry and the roster follow it. */
export class Node {
  readonly roster: Roster;
  readonly registry: ReplicatedRegistry;
  readonly #swim: Swim;
  readonly #timer: NodeJS.Timeout;
  readonly #conditions = new Conditions();
  /** The live runs of each node id, of which the first is the member. There are two for a while after a node has moved. */
  readonly #runs = new Map<string, Peer[]>();
  #closing: Promise<void> | undefined = undefined;

  constructor(private readonly parts: Parts) {
    const { self, settings, datagrams, mesh, warnings } = parts;
    const address = formatEndpoint({ host: settings.advertisedHost, port: settings.port + GOSSIP_OFFSET });
    const peer = { ...self, address, serverKey: mesh.inbox.serverKey };
    this.#runs.set(self.nodeId, [peer]);
    this.roster = new Roster(self, { leaseLeft: () => Number.POSITIVE_INFINITY, getHealth: () => this.#health() });
    this.registry = new ReplicatedRegistry(self, (nodeId, bytes) => mesh.sendClaims(nodeId, bytes));
    this.#swim = new Swim({
      self: peer,
      seeds: settings.seeds,
      suspicionTicks: settings.suspicionTicks,
      random: Math.random,
      send: (to, packet) => datagrams.send(to, packet),
      onJoin: (other) => this.#onJoin(other),
      onLeave: (other, status) => this.#onLeave(other, status),
    });
    mesh.onClaims = (bytes) => {
      if (!this.registry.receive(bytes)) warnings.warn("malformed", "Refused a message about names: it is malformed.");
    };
    datagrams.listen((packet) => {
      const isNew = this.#swim.receive(packet);
      this.#conditions.check();
      return isNew;
    });
    this.#timer = setInterval(() => {
      this.#swim.tick();
      this.#conditions.check();
    }, settings.tickMillis);
  }

  /** Another running node that has this one's id. */
  get namesake(): Peer | undefined {
    return this.#runs.get(this.parts.self.nodeId)?.[1];
  }

  /** Resolves when this node and those that answer promptly know each other and each other's claims. */
  async join(): Promise<void> {
    this.#swim.join();
    await this.#conditions.until(() => this.#swim.hasJoined, JOIN_MILLIS);
    if (this.#swim.isStranded) this.parts.log.warn(this.#stranded());
    if (!this.namesake) await this.registry.sync();
  }

  close(millis: number): Promise<void> {
    this.#closing ??= this.#leave(Math.min(millis / 2, FAREWELL_MILLIS));
    return this.#closing;
  }

  async #leave(stepMillis: number): Promise<void> {
    // Gossip could overtake the last frames, which would then come from a stranger.
    if (!this.namesake) await this.registry.exchange(stepMillis);
    this.#swim.leave();
    await this.#conditions.until(() => this.#swim.hasLeft, stepMillis);
    clearInterval(this.#timer);
    this.registry.close();
    const closed = this.parts.datagrams.close();
    this.parts.mesh.close();
    await closed;
  }

  #onJoin(peer: Peer): void {
    const runs = this.#runs.get(peer.nodeId) ?? [];
    this.#runs.set(peer.nodeId, [...runs, peer]);
    if (runs[0] === undefined) this.#seat(peer);
    else
      this.parts.log.warn(
        `The node at ${peer.address} is ignored while the one at ${runs[0].address} has its id, ${peer.nodeId}.`,
      );
  }

  #onLeave(peer: Peer, status: "dead" | "left"): void {
    const { nodeId, address } = peer;
    const runs = this.#runs.get(nodeId) ?? [];
    const rest = runs.filter((run) => run !== peer);
    if (rest.length > 0) this.#runs.set(nodeId, rest);
    else this.#runs.delete(nodeId);
    if (runs[0] !== peer) return;
    if (status === "dead") this.parts.log.warn(`The node ${nodeId} at ${address} is gone without having left.`);
    this.registry.remove(peer);
    this.roster.remove(nodeId);
    this.parts.mesh.remove(nodeId);
    if (rest[0]) this.#seat(rest[0]);
  }

  #seat(peer: Peer): void {
    const { nodeId, bootId, roles } = peer;
    this.parts.mesh.add(peer);
    this.registry.add(peer);
    this.roster.add({ nodeId, bootId, roles });
  }

  #stranded(): string {
    const advice = "Check that they run, have the same cookie and salt, and are given with their gossip port.";
    const { seeds, bindHost } = this.parts.settings;
    const reach = isLoopback(bindHost) ? " To reach other machines, set `bindAddress`." : "";
    return `No seed answers (${seeds.join(", ")}), so this node is alone until one does. ${advice}${reach}`;
  }

  #health(): ComponentHealth {
    const suspects = this.#swim.suspects.map(({ nodeId }) => nodeId);
    const details = { members: this.#runs.size, suspects };
    const report = (status: HealthStatus, message: string): ComponentHealth => ({
      name: "Cluster",
      status,
      message,
      details,
    });
    if (this.#closing) return report("unhealthy", "The node has left the cluster.");
    if (this.namesake) return report("degraded", `The node at ${this.namesake.address} has the same id as this one.`);
    if (!this.parts.mesh.inbox.isListening) return report("degraded", "The node is waiting for its TCP port.");
    if (this.#swim.isStranded) return report("degraded", this.#stranded());
    if (suspects.length > 0) return report("degraded", "Some members do not answer.");
    return report("healthy", "All members answer.");
  }
}
