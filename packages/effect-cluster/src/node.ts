import { type ActorSystem, createLogger, type Logger, TelemetryEvents, telemetry } from "@keelson/effect-actor";
import { extend, type LocalActor, type Port } from "@keelson/effect-actor/extension";
import type { Clock } from "@keelson/effect-core";
import type { Backend, Claim, Cluster, Member, MemberEvent, Registry, Transport } from "./backend/backend.js";
import { Claims } from "./features/claims.js";
import { Definitions } from "./features/definitions.js";
import { Groups } from "./features/groups.js";
import { keys, parseKey } from "./features/keys.js";
import { Migration } from "./features/migration.js";
import { Names } from "./features/names.js";
import { Spawning } from "./features/spawning.js";
import { limitsOf, listOf, type WireOptions } from "./options.js";
import { Peers } from "./peers/peers.js";
import { Directory } from "./routing/directory.js";
import { RefCodec } from "./routing/refs.js";
import { Shards } from "./routing/shards.js";
import { Progress, Timers } from "./waiting.js";
import { Codec } from "./wire/codec.js";
import { ErrorTypes } from "./wire/error-types.js";

/** The insides of a cluster system: its parts, joined to the actors on one side and to the backend on the other. */
export class Node {
  readonly id: string;
  readonly self: Member;
  readonly idSuffix: string;
  readonly cluster: Cluster;
  readonly transport: Transport;
  readonly registry: Registry;
  readonly port: Port;
  readonly clock: Clock.Clock;
  readonly log: Logger;
  readonly timers: Timers;
  readonly refs: RefCodec;
  readonly codec: Codec;
  readonly definitions: Definitions;
  readonly progress = new Progress();
  readonly peers: Peers = new Peers(this);
  readonly directory: Directory = new Directory(this);
  readonly shards: Shards = new Shards(this);
  readonly claims: Claims = new Claims(this);
  readonly names: Names = new Names(this);
  readonly groups: Groups = new Groups(this);
  readonly spawning: Spawning = new Spawning(this);
  readonly migration: Migration = new Migration(this);
  readonly maxBacklog: number;
  /** The length of all parcels that wait for a route. */
  heldLength = 0;
  draining = false;
  closed = false;
  private readonly subscriptions: readonly (() => void)[];

  constructor(
    readonly system: ActorSystem<never>,
    private readonly backend: Backend,
    options: WireOptions,
  ) {
    const { cluster, transport, registry } = backend;
    const { maxMessageBytes, maxBacklogBytes } = limitsOf(options, transport);
    this.cluster = cluster;
    this.transport = transport;
    this.registry = registry;
    this.id = cluster.nodeId;
    this.self = cluster.getMember(this.id) as Member;
    this.idSuffix = `@${this.id}:${this.self.bootId}`;
    this.port = extend(system, {
      idSuffix: this.idSuffix,
      spawn: (definition, spawnOptions) => this.spawning.spawn(definition, spawnOptions),
      lookUp: (name) => this.names.lookUp(name),
      entity: (definition, key, entityOptions) => this.shards.refTo(definition, key, entityOptions),
      admit: (spawnOptions) => this.spawning.admit(spawnOptions),
      arrived: (actor) => this.onArrival(actor),
    });
    this.clock = this.port.clock;
    this.log = createLogger("cluster", this.id, system.context);
    this.timers = new Timers(this.port.alarms);
    this.refs = new RefCodec(this);
    this.codec = new Codec(this.refs, new ErrorTypes(listOf("errors", options.errors)), maxMessageBytes);
    this.definitions = new Definitions(this.id);
    this.maxBacklog = maxBacklogBytes;

    transport.onFrame((frame) => this.peers.onFrame(frame));
    this.subscriptions = [
      cluster.subscribe((event) => this.onMember(event)),
      registry.subscribe((key, claim) => this.onClaim(key, claim)),
    ];
    for (const nodeId of cluster.getMembers()) {
      if (nodeId !== this.id) this.onMember({ type: "join", member: cluster.getMember(nodeId) as Member });
    }
    for (const [key, claim] of [...registry.entries()]) this.onClaim(key, claim);
  }

  /** Tells the others that it has started, once what it has claimed so far is in the registry. */
  async announce(): Promise<void> {
    await this.claims.settled();
    await this.claims.want(keys.ready(this.id), { value: "" });
  }

  isDraining(nodeId: string): boolean {
    if (nodeId === this.id) return this.draining;
    return this.registry.get(keys.draining(nodeId)) !== undefined || this.peers.hasEmptied(nodeId);
  }

  close(millis: number): Promise<void> {
    this.closed = this.peers.sealed = true;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    for (const peer of this.peers.all()) this.peers.drop(peer, "this node has left the cluster");
    this.shards.close();
    this.timers.close();
    return this.backend.close(millis);
  }

  private onArrival(actor: LocalActor): void {
    if (actor.entityKey === undefined) void this.names.reserve(actor);
    else this.shards.started(actor, actor.entityKey);
  }

  private onMember(event: MemberEvent): void {
    this.peers.onMember(event);
    telemetry.execute(TelemetryEvents.cluster[event.type], {}, { peer_id: event.member.nodeId, node_id: this.id });
  }

  private onClaim(text: string, claim: Claim | undefined): void {
    const key = parseKey(text);
    if (key === undefined) return;
    this.claims.onClaim(text, claim);
    this.groups.onClaim(key, claim);
    this.shards.onClaim(key, claim);
  }
}
