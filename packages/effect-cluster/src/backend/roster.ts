import type { ComponentHealth } from "@keelson/effect-actor";
import type { Cluster, Member, MemberEvent } from "./backend.js";
import { Listeners } from "./listeners.js";

/** What only a backend can say of its cluster. */
export type Vitals = Pick<Cluster, "leaseLeft" | "getHealth">;

/** A `Cluster` that a backend fills. */
export class Roster implements Cluster {
  readonly nodeId: string;
  readonly #members = new Map<string, Member>();
  readonly #listeners = new Listeners<[MemberEvent]>();
  readonly #vitals: Vitals;

  constructor(self: Member, vitals: Vitals) {
    this.nodeId = self.nodeId;
    this.#members.set(self.nodeId, self);
    this.#vitals = vitals;
  }

  /** Adds another node, in place of an earlier run of it. One that is there already changes nothing. */
  add(member: Member): void {
    const { nodeId, bootId } = member;
    if (nodeId === this.nodeId || this.#members.get(nodeId)?.bootId === bootId) return;
    this.remove(nodeId);
    this.#members.set(nodeId, member);
    this.#listeners.emit({ type: "join", member });
  }

  remove(nodeId: string): void {
    const member = this.#members.get(nodeId);
    if (member === undefined || nodeId === this.nodeId) return;
    this.#members.delete(nodeId);
    this.#listeners.emit({ type: "leave", member });
  }

  getMembers(): string[] {
    return [...this.#members.keys()].sort();
  }

  getMembersByRole(role: string): string[] {
    return this.getMembers().filter((nodeId) => this.#members.get(nodeId)?.roles.includes(role));
  }

  getMember(nodeId: string): Member | undefined {
    return this.#members.get(nodeId);
  }

  subscribe(listener: (event: MemberEvent) => void): () => void {
    return this.#listeners.add(listener);
  }

  leaseLeft(): number {
    return this.#vitals.leaseLeft();
  }

  getHealth(): ComponentHealth {
    return this.#vitals.getHealth();
  }
}
