import type { ComponentHealth } from "@keelson/effect-actor";
import type { Backend, Member, Registry, Transport } from "../backend/backend.js";
import { Roster } from "../backend/roster.js";
import { RegistryView } from "../backend/view.js";
import { TransportError } from "../errors.js";
import type { Network, Weather } from "./network.js";

/** One node's backend on a network in memory. */
export class MemoryNode extends RegistryView implements Backend, Registry, Transport {
  readonly cluster: Roster;
  readonly transport: Transport = this;
  readonly registry: Registry = this;
  readonly maxFrameBytes = 1 << 20;
  private listener: ((frame: Uint8Array) => void) | undefined = undefined;
  private readonly seen = new Map<string, Member>();
  private readonly unseen = new Set<string>();
  private refreshing = false;
  /** Set while it cannot reach the registry. */
  private outage: { readonly leaseLeft: () => number; readonly cancel: () => void } | undefined = undefined;
  private closed = false;

  constructor(
    private readonly network: Network,
    private readonly self: Member,
  ) {
    super();
    this.cluster = new Roster(self, {
      leaseLeft: () => this.outage?.leaseLeft() ?? network.weather?.lease ?? Number.POSITIVE_INFINITY,
      getHealth: (): ComponentHealth =>
        this.outage
          ? { name: "Cluster", status: "degraded", ready: false, message: "The registry cannot be reached." }
          : { name: "Cluster", status: "healthy", ready: true, message: "The node is a member." },
    });
  }

  send(nodeId: string, frame: Uint8Array): void {
    const { network } = this;
    if (this.closed || network.weather?.isLost(this.self.nodeId, nodeId)) return;
    network.later(() => network.nodes.get(nodeId)?.listener?.(frame));
  }

  onFrame(listener: (frame: Uint8Array) => void): void {
    this.listener = listener;
  }

  claim(key: string, value: string, from?: string): Promise<boolean> {
    const { network, self } = this;
    return this.exchange(() => {
      const holder = network.claims.get(key)?.holder;
      const isFree = holder === undefined || holder === self.nodeId || holder === from;
      if (isFree) network.write(key, { holder: self.nodeId, value });
      return isFree;
    });
  }

  release(key: string): Promise<void> {
    const { network, self } = this;
    return this.exchange(() => {
      if (network.claims.get(key)?.holder === self.nodeId) network.write(key, undefined);
    });
  }

  sync(): Promise<void> {
    return this.exchange(() => {}).catch(() => {});
  }

  async close(): Promise<void> {
    const isMember = !this.closed && !this.outage;
    this.unplug();
    if (isMember) this.network.expel(this.self.nodeId);
  }

  /** Stops sending and receiving, and tells nobody. */
  unplug(): void {
    if (!this.closed) this.network.nodes.delete(this.self.nodeId);
    this.closed = true;
  }

  /** Loses the registry. If that lasts longer than the lease, the node is expelled. */
  cutOff({ clock, lease }: Weather): void {
    const end = clock.monotonic() + lease;
    this.outage ??= {
      leaseLeft: () => end - clock.monotonic(),
      cancel: clock.setTimer(lease, () => this.network.expel(this.self.nodeId)),
    };
  }

  reconnect(): void {
    this.outage?.cancel();
    // What it has lost must leave its view before its lease counts again.
    this.copy();
    this.outage = undefined;
    if (!this.network.members.has(this.self.nodeId)) this.network.admit(this.self);
  }

  changed(key: string | undefined): void {
    if (key !== undefined) this.unseen.add(key);
    if (this.refreshing) return;
    this.refreshing = true;
    this.network.later(() => {
      this.refreshing = false;
      this.refresh();
    });
  }

  refresh(): void {
    if (!this.outage && !this.closed) this.copy();
  }

  private copy(): void {
    const { members, claims } = this.network;
    const keys = [...this.unseen];
    this.unseen.clear();
    for (const key of keys) if (!claims.has(key)) this.show(key, undefined);
    for (const [nodeId, member] of this.seen) {
      if (members.get(nodeId) !== member && this.seen.delete(nodeId)) this.cluster.remove(nodeId);
    }
    for (const [nodeId, member] of members) {
      this.seen.set(nodeId, member);
      this.cluster.add(member);
    }
    for (const key of keys) this.show(key, claims.get(key));
  }

  private exchange<A>(decide: () => A): Promise<A> {
    return new Promise((resolve, reject) =>
      this.network.later(() => {
        if (this.outage || this.closed) return reject(new TransportError("The registry cannot be reached.", {}));
        resolve(decide());
        this.copy();
      }),
    );
  }
}
