import { Condition } from "../waiting.js";
import type { Bucket } from "./bucket.js";
import type { Entry } from "./records.js";

/** A bucket that is never quiet for a round trip is taken as read after this many. */
const MOST_ROUNDS = 5;

/** One unbroken reading of the bucket from its start. It is never resumed: after any doubt a new one takes its place. */
export class Feed {
  /** In the order of their revisions. */
  readonly entries = new Map<string, Entry>();
  /** The revision of the last entry. */
  position = 0;
  isOpen = false;
  onEntry: ((entry: Entry) => void) | undefined;
  onEnd: (() => void) | undefined;
  readonly #progress = new Condition();
  #stop: (() => void) | undefined;

  /** Resolves once it holds all that the bucket has. */
  async open(bucket: Bucket): Promise<void> {
    this.isOpen = true;
    try {
      this.#stop = await bucket.follow(
        (entry) => this.#take(entry),
        () => this.end(),
      );
      await this.#catchUp(bucket);
    } catch (error) {
      this.end();
      throw error;
    }
  }

  end(): void {
    this.isOpen = false;
    this.#stop?.();
    this.#progress.notify();
    this.onEnd?.();
  }

  #take(entry: Entry): void {
    if (!this.isOpen) return;
    this.entries.delete(entry.key);
    this.entries.set(entry.key, entry);
    this.position = entry.revision;
    this.onEntry?.(entry);
    this.#progress.notify();
  }

  // A key that is rewritten meanwhile moves to the end, so reaching what was the end at first could leave it out.
  async #catchUp(bucket: Bucket): Promise<void> {
    for (let round = 0; round < MOST_ROUNDS && this.isOpen; round++) {
      const latest = await bucket.latestRevision();
      if (this.position >= latest) return;
      while (this.position < latest && this.isOpen) {
        const { position } = this;
        await this.#progress.until(() => this.position > position || !this.isOpen, "the bucket cannot be read");
      }
    }
  }
}
