import type { LocalActor } from "@keelson/effect-actor/extension";
import { keys } from "../features/keys.js";
import type { Node } from "../node.js";
import { Route, type Whereabouts } from "./route.js";

/** Entities stop when this much is left of the lease, so that they are gone before it ends. */
export const LEASE_MARGIN_MS = 100;
const FIRST_PATIENCE_MS = 100;

/** A share of one kind's entities: the route to them, and on the node that holds it, their keeper. */
export class Shard extends Route {
  protected readonly key: string;
  readonly claimKey: string;
  private readonly entities = new Set<LocalActor>();
  private owned = false;
  /** Set while the shard is being taken or given up. It never rejects. */
  private change: Promise<void> | undefined = undefined;
  private handingOff: Promise<void> | undefined = undefined;

  /** `rightHost` says where the shard belongs, which need not be where it is. */
  constructor(
    node: Node,
    type: string,
    index: number,
    private readonly rightHost: (claimKey: string) => string | undefined,
  ) {
    super(node);
    this.key = JSON.stringify([type, index]);
    this.claimKey = keys.shard(type, index);
  }

  get isOpen(): boolean {
    return this.owned && this.change === undefined && this.node.cluster.leaseLeft() > LEASE_MARGIN_MS;
  }

  get isOwned(): boolean {
    return this.owned;
  }

  /** A shard is claimed when somebody first asks for it. */
  async find(): Promise<Whereabouts> {
    const { node } = this;
    while (this.change) await this.change;
    if (this.isOpen) return node.id;
    if (this.guess() === node.id && node.cluster.leaseLeft() > LEASE_MARGIN_MS) await this.changing(() => this.take());
    const owner = this.guess();
    return owner !== node.id || this.isOpen ? owner : undefined;
  }

  add(entity: LocalActor): void {
    this.entities.add(entity);
    entity.watch(() => this.entities.delete(entity));
  }

  /** Ends its entities at once, because another node may be about to start them. */
  abandon(): void {
    this.owned = false;
    for (const entity of this.entities) entity.kill();
  }

  /** Gives the shard up if it belongs elsewhere. Resolves when it is where it belongs. */
  rebalance(): Promise<void> | undefined {
    if (this.isMisplaced) {
      this.handingOff ??= this.handOff().finally(() => {
        this.handingOff = undefined;
      });
    }
    return this.handingOff;
  }

  protected guess(): string | undefined {
    return this.node.registry.get(this.claimKey)?.holder ?? this.rightHost(this.claimKey);
  }

  /** A host may yet come, so parcels wait. */
  protected unreachable(): undefined {
    return undefined;
  }

  protected learn(): void {
    // The registry knows as much as any node.
  }

  private get isMisplaced(): boolean {
    return this.owned && !this.node.closed && (this.rightHost(this.claimKey) ?? this.node.id) !== this.node.id;
  }

  /** A claim or a release that fails is made again when somebody next asks. */
  private changing(work: () => Promise<void>): Promise<void> {
    const finish = (): void => {
      this.change = undefined;
    };
    this.change = work().then(finish, finish);
    return this.change;
  }

  private async take(): Promise<void> {
    const { registry, id, shards } = this.node;
    this.owned = (await registry.claim(this.claimKey, "")) && registry.get(this.claimKey)?.holder === id;
    if (this.owned) shards.took(this);
  }

  /** Entities handle the mail they have, while newer mail waits with its senders. */
  private async handOff(): Promise<void> {
    const { timers, registry } = this.node;
    for (let patience = FIRST_PATIENCE_MS; ; patience *= 2) {
      while (this.change) await this.change;
      if (!this.isMisplaced) return;
      await this.changing(async () => {
        const stopped = Promise.all(Array.from(this.entities, (entity) => entity.stop(true)));
        if (!(await timers.within(patience, stopped))) return;
        this.owned = false;
        await registry.release(this.claimKey);
      });
      // One of them may be waiting for an answer from another, so the shard opens again for a moment.
      if (this.owned) await timers.sleep(patience / 2);
    }
  }
}
