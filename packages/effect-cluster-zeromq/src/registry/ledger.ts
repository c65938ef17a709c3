// Who holds which key, as a state machine with no socket or clock.
//
// Each node is the only authority on its own bids, and feeds them to every member. Of the members' bids for one key, the
// same one wins wherever they are compared. A node withdraws a bid that it sees beaten, so that it does not come back
// when the winner lets go.
import type { Claim, Member } from "@keelson/effect-cluster";
import { Feed, type OwnBids } from "./feed.js";
import type { Batch, Bid, Body, Message } from "./messages.js";
import { Replica } from "./replica.js";

export const TICK_MILLIS = 100;
const RESEND_TICKS = 3;
/** A peer that has been silent for this long holds up nobody until it answers again. */
export const PATIENCE_TICKS = 15;
/** A feed is checked this often even if nothing changes, in case the other end has lost its place. */
const CHECK_TICKS = 50;

interface Link {
  readonly member: Member;
  readonly feed: Feed;
  readonly replica: Replica;
  /** Since the last batch was made. */
  ticks: number;
  /** Since it was last heard from while it owed something. */
  silentTicks: number;
  /** The version of ours that it has, for which we also have every bid that it made before it knew. */
  settled: number;
  /** An ack that overtook such bids: `ours` is settled when the replica reaches `theirs`. */
  readonly early: { readonly ours: number; readonly theirs: number }[];
}

export interface LedgerOptions {
  readonly self: Member;
  readonly send: (nodeId: string, message: Message) => void;
  /** The winner of the key may have changed. */
  readonly onChange: (key: string) => void;
}

/** The later generation wins, so a bid beats all that it knew of. Between equals, the first node id does. */
const beats = (nodeId: string, bid: Bid, rivalId: string, rival: Bid): boolean =>
  bid.generation === rival.generation ? nodeId < rivalId : bid.generation > rival.generation;

export class Ledger implements OwnBids {
  readonly bids = new Map<string, Bid>();
  version = 1;
  /** The other members' bids, by key and node id. */
  readonly #rivals = new Map<string, Map<string, Bid>>();
  /** By `bootId`. */
  readonly #links = new Map<string, Link>();
  #generation = 0;
  #batches = 0;

  constructor(private readonly options: LedgerOptions) {}

  nextBatchId(): number {
    return ++this.#batches;
  }

  winner(key: string): Claim | undefined {
    let holder = this.options.self.nodeId;
    let best = this.bids.get(key);
    for (const [nodeId, bid] of this.#rivals.get(key) ?? [])
      if (best === undefined || beats(nodeId, bid, holder, best)) [holder, best] = [nodeId, bid];
    return best && { holder, value: best.value };
  }

  /** Whether it has the bids of every member that answers. */
  get isInformed(): boolean {
    return this.#everyAnswering(({ replica }) => replica.through > 0);
  }

  /** Whether every member that answers has this version, and no bid that raced with it is still on its way here. */
  isSettled(version: number): boolean {
    return this.#everyAnswering(({ settled }) => settled >= version);
  }

  /** A bid for a key that it has one for keeps its generation, so that it cannot undo a takeover. */
  bid(key: string, value: string): void {
    this.bids.set(key, { value, generation: this.bids.get(key)?.generation ?? ++this.#generation });
    this.#touch(key);
  }

  withdraw(key: string): void {
    if (this.bids.delete(key)) this.#touch(key);
  }

  /** Makes a version with no change, which is settled after one exchange with every member. */
  mark(): void {
    this.version++;
  }

  /** Sends what has changed. It is apart from the changes, so that many share a message. */
  flush(): void {
    for (const link of this.#links.values()) this.#feed(link, false);
  }

  add(member: Member): void {
    const link = {
      member,
      feed: new Feed(this),
      replica: new Replica(),
      ticks: 0,
      silentTicks: 0,
      settled: 0,
      early: [],
    };
    this.#links.set(member.bootId, link);
    this.#feed(link, false);
    // It may have sent its bids before it was a member here, or believe that we still have them.
    this.#send(link, { type: "restart" });
  }

  remove({ bootId, nodeId }: Member): void {
    const keys = this.#links.get(bootId)?.replica.keys ?? [];
    this.#links.delete(bootId);
    for (const key of keys) this.#setRival(key, nodeId, undefined);
  }

  tick(): void {
    for (const link of this.#links.values()) {
      const { feed, replica, early } = link;
      if (feed.unacknowledged || early.length > 0 || replica.through === 0) link.silentTicks++;
      if (++link.ticks % RESEND_TICKS === 0) {
        if (feed.unacknowledged) this.#send(link, feed.unacknowledged);
        if (replica.isEmpty) this.#send(link, { type: "restart" });
      }
      this.#feed(link, link.ticks >= CHECK_TICKS);
    }
  }

  receive(message: Message): void {
    const link = this.#links.get(message.from);
    if (link === undefined) return;
    const { feed, replica, early } = link;
    if (message.type === "batch") {
      this.#follow(link, message);
    } else if (message.type === "ack") {
      const batch = feed.acknowledge(message.id);
      if (batch) early.push({ ours: batch.through, theirs: message.version });
      if (batch) link.silentTicks = 0;
    } else if (feed.unacknowledged?.after === 0) {
      this.#send(link, feed.unacknowledged);
    } else {
      feed.restart();
    }
    while (early[0] && early[0].theirs <= replica.through) link.settled = early.shift()?.ours ?? link.settled;
    if (!feed.unacknowledged && early.length === 0 && replica.through > 0) link.silentTicks = 0;
    this.#feed(link, false);
  }

  #follow(link: Link, batch: Batch): void {
    const changes = link.replica.follow(batch);
    if (changes === undefined) {
      this.#send(link, { type: "restart" });
      return;
    }
    const version = this.version;
    for (const change of changes)
      this.#setRival(
        change[0],
        link.member.nodeId,
        change.length === 1 ? undefined : { value: change[1], generation: change[2] },
      );
    // What was withdrawn goes out first, so the winner hears of it before its claim resolves.
    if (this.version > version) this.flush();
    this.#send(link, { type: "ack", id: batch.id, version: this.version });
  }

  #setRival(key: string, nodeId: string, bid: Bid | undefined): void {
    const rivals = this.#rivals.get(key) ?? new Map<string, Bid>();
    if (bid) {
      this.#rivals.set(key, rivals.set(nodeId, bid));
      this.#generation = Math.max(this.#generation, bid.generation);
      const own = this.bids.get(key);
      if (own && beats(nodeId, bid, this.options.self.nodeId, own)) this.withdraw(key);
    } else if (rivals.delete(nodeId) && rivals.size === 0) {
      this.#rivals.delete(key);
    }
    this.options.onChange(key);
  }

  #touch(key: string): void {
    this.version++;
    for (const { feed } of this.#links.values()) feed.touch(key);
  }

  #feed(link: Link, evenIfEmpty: boolean): void {
    const batch = link.feed.next(evenIfEmpty);
    if (batch === undefined) return;
    link.ticks = 0;
    this.#send(link, batch);
  }

  #everyAnswering(holds: (link: Link) => boolean): boolean {
    for (const link of this.#links.values()) if (link.silentTicks < PATIENCE_TICKS && !holds(link)) return false;
    return true;
  }

  #send({ member }: Link, body: Body): void {
    this.options.send(member.nodeId, { ...body, from: this.options.self.bootId });
  }
}
