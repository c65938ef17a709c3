import type { Batch, Bid, Change } from "./messages.js";

/** Small enough not to hold up the frames behind it. The largest change, with every character escaped, is 25 KB. */
const BATCH_BYTES = 64_000;
/** A peer that is behind by this many more keys than there are bids gets all bids instead. */
const MOST_EXTRA_KEYS = 4096;

/** What a node's feeds read. */
export interface OwnBids {
  readonly bids: ReadonlyMap<string, Bid>;
  /** Rises with each change. At least 1. */
  readonly version: number;
  /** Rises for the whole run, so that a late batch or ack is never taken for a new one. */
  nextBatchId(): number;
}

/** This node's bids on their way to one peer, a batch at a time. What changes meanwhile makes up the next batch. */
export class Feed {
  /** The keys to send, each with the version that first changed it, in that order. */
  readonly #changed = new Map<string, number>();
  #lastId = 0;
  #sentThrough = 0;
  /** To be sent again until it is acknowledged. */
  unacknowledged: Batch | undefined = undefined;

  constructor(private readonly own: OwnBids) {
    this.restart();
  }

  /** Starts again with a list of all bids. */
  restart(): void {
    this.#changed.clear();
    for (const key of this.own.bids.keys()) this.#changed.set(key, 1);
    this.#lastId = this.#sentThrough = 0;
    this.unacknowledged = undefined;
  }

  touch(key: string): void {
    if (!this.#changed.has(key)) this.#changed.set(key, this.own.version);
    if (this.#changed.size > this.own.bids.size + MOST_EXTRA_KEYS) this.restart();
  }

  /** The batch to send now, if there is one. With `evenIfEmpty`, it need not bring news. */
  next(evenIfEmpty: boolean): Batch | undefined {
    if (this.unacknowledged || (this.#sentThrough === this.own.version && !evenIfEmpty)) return undefined;
    const changes: Change[] = [];
    let room = BATCH_BYTES;
    let through = this.own.version;
    for (const [key, version] of this.#changed) {
      const bid = this.own.bids.get(key);
      const change: Change = bid ? [key, bid.value, bid.generation] : [key];
      room -= Buffer.byteLength(JSON.stringify(change)) + ",".length;
      if (room < 0) {
        through = version - 1;
        break;
      }
      changes.push(change);
      this.#changed.delete(key);
    }
    this.unacknowledged = { type: "batch", id: this.own.nextBatchId(), after: this.#lastId, changes, through };
    this.#lastId = this.unacknowledged.id;
    this.#sentThrough = through;
    return this.unacknowledged;
  }

  /** Gives the batch, if it is the one that was waited for. */
  acknowledge(id: number): Batch | undefined {
    const batch = this.unacknowledged;
    if (batch?.id !== id) return undefined;
    this.unacknowledged = undefined;
    return batch;
  }
}
