import { type Clock, Scheduler } from "@keelson/effect-core";
import type { Backend, Claim, Member } from "../backend/backend.js";
import { type Identity, identify } from "../backend/identity.js";
import { TransportError } from "../errors.js";
import { MemoryNode } from "./node.js";

/** The faults of a network. */
export interface Weather {
  readonly clock: Clock.Clock;
  /** How long a node that has lost the registry stays a member. */
  readonly lease: number;
  /** How long the next frame, or the next exchange with the registry, takes. */
  delay(): number;
  isLost(from: string, to: string): boolean;
}

/** Nodes in one process, with one registry that decides for all of them, as a broker's would. */
export class Network {
  /** All that are running, whether or not they are members. */
  readonly nodes = new Map<string, MemoryNode>();
  /** Each admission has an object of its own, so a node that comes back is told from one that never left. */
  readonly members = new Map<string, Member>();
  readonly claims = new Map<string, Claim>();
  private due: (() => void)[] = [];
  private readonly wake = Scheduler.task(() => {
    const { due } = this;
    this.due = [];
    for (const step of due) step();
    return due.length;
  });

  constructor(readonly weather?: Weather) {}

  connect(identity: Identity = {}): Backend {
    const self = identify(identity);
    if (this.members.has(self.nodeId))
      throw new TransportError(`The nodeId ${self.nodeId} is in use.`, { nodeId: self.nodeId });
    const node = new MemoryNode(this, self);
    this.nodes.set(self.nodeId, node);
    for (const key of this.claims.keys()) node.changed(key);
    this.admit(self);
    node.refresh();
    return node;
  }

  /** Does something after a journey over the network. */
  later(step: () => void): void {
    const millis = this.weather?.delay() ?? 0;
    if (millis > 0) this.weather?.clock.setTimer(millis, step);
    else {
      this.due.push(step);
      this.wake();
    }
  }

  admit(member: Member): void {
    this.members.set(member.nodeId, { ...member });
    this.tellAll();
  }

  expel(nodeId: string): void {
    this.members.delete(nodeId);
    for (const [key, { holder }] of this.claims) if (holder === nodeId) this.write(key, undefined);
    this.tellAll();
  }

  write(key: string, claim: Claim | undefined): void {
    if (claim) this.claims.set(key, claim);
    else this.claims.delete(key);
    this.tellAll(key);
  }

  private tellAll(key?: string): void {
    for (const node of this.nodes.values()) node.changed(key);
  }
}
