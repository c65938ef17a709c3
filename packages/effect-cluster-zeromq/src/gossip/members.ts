import { setNewest } from "./collections.js";
import type { Peer, Rumour } from "./packet.js";

const MOST_TOMBSTONES = 1024;

/** Another run that this node counts as a member. */
export interface Entry {
  readonly peer: Peer;
  incarnation: number;
  /** The tick at which this node began to suspect it. */
  suspectedAt: number | undefined;
}

interface Tombstone {
  readonly address: string;
  /** One that `left` is gone for good. One that is `dead` may only be out of reach. */
  readonly status: "dead" | "left";
  readonly at: number;
}

export const rumourOf = ({ peer, incarnation, suspectedAt }: Entry): Rumour => [
  peer.bootId,
  peer.address,
  incarnation,
  suspectedAt === undefined ? "alive" : "suspect",
];

/** FNV-1a. */
function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return sum;
}

/** The runs that are members and those that were, by `bootId`. */
export class Members {
  readonly #entries = new Map<string, Entry>();
  readonly #tombstones = new Map<string, Tombstone>();
  #digest: number;

  constructor(private readonly self: Peer) {
    this.#digest = hash(self.bootId);
  }

  /** With this node. */
  get count(): number {
    return this.#entries.size + 1;
  }

  /** The same on nodes that have the same members. */
  get digest(): number {
    return this.#digest >>> 0;
  }

  others(): Entry[] {
    return [...this.#entries.values()];
  }

  get(bootId: string): Entry | undefined {
    return this.#entries.get(bootId);
  }

  hasLeft(bootId: string): boolean {
    return this.#tombstones.get(bootId)?.status === "left";
  }

  add(peer: Peer, incarnation: number): void {
    this.#tombstones.delete(peer.bootId);
    this.#entries.set(peer.bootId, { peer, incarnation, suspectedAt: undefined });
    this.#digest ^= hash(peer.bootId);
  }

  bury(bootId: string, tombstone: Tombstone): void {
    if (this.#entries.delete(bootId)) this.#digest ^= hash(bootId);
    setNewest(this.#tombstones, bootId, tombstone, MOST_TOMBSTONES);
  }

  forgetBuriedBefore(tick: number): void {
    for (const [bootId, { at }] of this.#tombstones) if (at < tick) this.#tombstones.delete(bootId);
  }

  /** Where nodes were last seen that went silent, and where no member has taken their place. */
  lostAddresses(): Set<string> {
    const lost = new Set<string>();
    for (const { address, status } of this.#tombstones.values()) if (status === "dead") lost.add(address);
    for (const { peer } of this.#entries.values()) lost.delete(peer.address);
    lost.delete(this.self.address);
    return lost;
  }
}
