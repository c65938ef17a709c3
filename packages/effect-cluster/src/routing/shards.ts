import type { ActorRef, EntityOptions } from "@keelson/effect-actor";
import { type Alarm, alarm, type LocalActor, sortOf } from "@keelson/effect-actor/extension";
import type { Claim } from "../backend/backend.js";
import { NoRoleMatchError } from "../errors.js";
import { kindOf, typeOf } from "../features/definitions.js";
import { type Key, keys } from "../features/keys.js";
import type { Node } from "../node.js";
import { EntityType, RemoteEntity } from "./entities.js";
import { shardOf } from "./placement.js";
import { LEASE_MARGIN_MS, type Shard } from "./shard.js";

/** All of a node's shards: which it offers to hold, and when it has to let go. */
export class Shards {
  private readonly types = new Map<string, EntityType>();
  private readonly watchdog: Alarm = alarm(() => this.watchLease());

  constructor(private readonly node: Node) {}

  get owned(): Shard[] {
    return [...this.types.values()].flatMap(({ shards }) => shards.filter((shard): shard is Shard => !!shard?.isOwned));
  }

  known(type: string): EntityType | undefined {
    return this.types.get(type);
  }

  typeNamed(type: string): EntityType {
    const entities = this.types.get(type) ?? new EntityType(this.node, type);
    this.types.set(type, entities);
    return entities;
  }

  /** Offers to run a definition's entities, unless they need a role that this node lacks. */
  host(definition: unknown, options: EntityOptions | undefined): EntityType {
    const { node } = this;
    const entities = this.typeNamed(node.definitions.learn(definition));
    // Bad options are refused now, not when a message comes from another node.
    if (options && options !== entities.options) node.port.entity(definition, "", options);
    const role = options?.role ?? entities.role;
    const qualifies = role === undefined || node.self.roles.includes(role);
    if (entities.offered && !qualifies) {
      const problem = `The node ${node.id} hosts ${JSON.stringify(kindOf(entities.type))} already, without the role ${JSON.stringify(role)}.`;
      throw new NoRoleMatchError(`${problem} Give the role at its first use here, and leave it out of \`entities\`.`, {
        role,
      });
    }
    entities.definition = definition;
    entities.options = options ?? entities.options;
    entities.role = role;
    if (!entities.offered && qualifies) {
      entities.offered = true;
      node.claims.want(keys.host(entities.type, node.id), { value: "" });
    }
    return entities;
  }

  refTo(definition: unknown, key: string, options: EntityOptions | undefined): ActorRef {
    const entities = this.host(definition, options);
    return new RemoteEntity(entities, key, sortOf(definition).named, entities.localRef(key)).ref;
  }

  started(entity: LocalActor, key: string): void {
    this.typeNamed(typeOf(entity.sort)).shard(shardOf(key)).add(entity);
  }

  took(shard: Shard): void {
    if (this.watchdog.slot < 0) this.watchLease();
    void shard.rebalance();
  }

  /** Resolves when this node holds only what belongs on it. */
  rebalance(): Promise<unknown> {
    return Promise.all(this.owned.map((shard) => shard.rebalance()));
  }

  onClaim([what, type, which]: Key, claim: Claim | undefined): void {
    if (what === "shard") {
      const shard = this.types.get(type)?.shards[Number(which)];
      if (shard?.isOwned && claim?.holder !== this.node.id) shard.abandon();
    } else if (what === "host") {
      const { hosts } = this.typeNamed(type);
      if (claim) hosts.add(which);
      else hosts.delete(which);
    }
    if (what === "host" || what === "draining") void this.rebalance();
  }

  close(): void {
    this.node.port.alarms.clear(this.watchdog);
    for (const shard of this.owned) shard.abandon();
  }

  private watchLease(): void {
    const { cluster, port, log, closed } = this.node;
    const left = cluster.leaseLeft() - LEASE_MARGIN_MS;
    if (left > 0 && !closed) port.alarms.set(this.watchdog, Math.ceil(left));
    else if (this.owned.length > 0) {
      this.close();
      log.warn("This node could not renew its lease, and has stopped its entities.");
    }
  }
}
