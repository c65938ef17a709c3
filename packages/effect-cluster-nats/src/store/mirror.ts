import { Unavailable } from "../failures.js";
import { Condition, pause, RETRY_MS } from "../waiting.js";
import type { Bucket } from "./bucket.js";
import { Feed } from "./feed.js";
import { absent, type Entry } from "./records.js";

/** This node's copy of the bucket. While it cannot follow the bucket it keeps what it had, and tries to load it anew. */
export class Mirror {
  readonly #bucket: Bucket;
  readonly #onEntry: (entry: Entry) => void;
  readonly #signal: AbortSignal;
  readonly #changed = new Condition();
  #feed = new Feed();
  #next: Feed | undefined;

  constructor(bucket: Bucket, onEntry: (entry: Entry) => void, signal: AbortSignal) {
    this.#bucket = bucket;
    this.#onEntry = onEntry;
    this.#signal = signal;
    signal.addEventListener("abort", () => {
      this.#next?.end();
      this.#feed.end();
      this.#changed.notify();
    });
  }

  get isFollowing(): boolean {
    return this.#feed.isOpen;
  }

  get(key: string): Entry {
    return this.#feed.entries.get(key) ?? absent(key);
  }

  entries(): Iterable<Entry> {
    return this.#feed.entries.values();
  }

  /** Drops an entry that has no effect any more, unless it has been written since. */
  forget({ key, revision }: Entry): void {
    if (this.get(key).revision !== revision) return;
    this.#feed.entries.delete(key);
    this.#onEntry(absent(key));
  }

  /** Reads the whole bucket aside, and then shows it at once. From then on, the mirror looks after itself. */
  async load(): Promise<void> {
    const feed = new Feed();
    this.#next = feed;
    await feed.open(this.#bucket);
    if (!feed.isOpen) {
      feed.end();
      throw new Unavailable("the bucket cannot be read");
    }
    const previous = this.#feed;
    this.#feed = feed;
    feed.onEntry = (entry) => {
      this.#onEntry(entry);
      this.#changed.notify();
    };
    feed.onEnd = () => {
      feed.onEnd = undefined;
      void this.#recover();
    };
    for (const key of previous.entries.keys()) if (!feed.entries.has(key)) this.#onEntry(absent(key));
    for (const entry of feed.entries.values()) this.#onEntry(entry);
    this.#changed.notify();
  }

  /** For when the copy may have missed something that it would never hear of. */
  distrust(): void {
    this.#feed.end();
  }

  /** Waits until the copy follows the bucket and `isMet` is true of it. */
  async until(isMet: () => boolean, otherwise: string): Promise<void> {
    await this.#changed.until(() => this.#signal.aborted || (this.isFollowing && isMet()), otherwise);
    if (this.#signal.aborted) throw new Unavailable("this node has left the cluster");
  }

  /** Waits until the copy is no older than a revision. A feed that does not get there is taken for dead. */
  async reach(revision: number): Promise<void> {
    const feed = this.#feed;
    await this.until(() => this.#feed.position >= revision, "the bucket's changes do not arrive").catch((error) => {
      feed.end();
      throw error;
    });
  }

  /** Reads a key from the leader, and waits until the copy is no older than that. */
  async fetch(key: string): Promise<Entry> {
    const entry = await this.#bucket.read(key);
    await this.reach(entry.revision);
    return entry;
  }

  async #recover(): Promise<void> {
    while (!this.#signal.aborted) {
      try {
        await this.#bucket.ensure();
        return await this.load();
      } catch {
        await pause(RETRY_MS, this.#signal);
      }
    }
  }
}
