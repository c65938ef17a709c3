import type { Clock } from "@keelson/effect-core";
import { Line, type Linked } from "../admission/line.js";
import { Bucket, type Rules } from "./bucket.js";

const LONGEST_KEY = 256;
/** More than one, so that the table shrinks again after a rush. */
const SWEPT_PER_NEW_KEY = 2;
/** Bounds the search for a bucket that nobody is waiting on. */
const EVICTION_TRIES = 16;

interface Entry extends Linked<Entry> {
  readonly key: string;
  readonly bucket: Bucket;
}

/** A bucket for each key, for at most `maxKeys` keys. It tidies up as new keys arrive, and so needs no timer. */
export class BucketsByKey {
  private readonly entries = new Map<string, Entry>();
  private readonly byLastUse = new Line<Entry>();

  constructor(
    private readonly rules: Rules,
    private readonly maxKeys: number,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  /** The key's bucket, or `undefined` if it is new and no room can be made. */
  get(fullKey: string, clock: Clock.Clock): Bucket | undefined {
    const key = fullKey.slice(0, LONGEST_KEY);
    const known = this.entries.get(key);
    if (known) {
      this.byLastUse.moveToBack(known);
      return known.bucket;
    }
    this.sweep(clock);
    if (this.size >= this.maxKeys && !this.evict()) return undefined;
    // Copied, because a slice keeps alive the whole of the text that it was cut from.
    const entry = { key: structuredClone(key), bucket: new Bucket(this.rules), previous: undefined, next: undefined };
    this.entries.set(entry.key, entry);
    this.byLastUse.push(entry);
    return entry.bucket;
  }

  private sweep(clock: Clock.Clock): void {
    for (let swept = 0; swept < SWEPT_PER_NEW_KEY; swept++) {
      const oldest = this.byLastUse.first;
      if (!oldest?.bucket.isAtRest(clock)) return;
      this.forget(oldest);
    }
  }

  private evict(): boolean {
    for (let tries = 0; tries < EVICTION_TRIES; tries++) {
      const oldest = this.byLastUse.first as Entry;
      if (oldest.bucket.waiting === 0) {
        this.forget(oldest);
        return true;
      }
      this.byLastUse.moveToBack(oldest);
    }
    return false;
  }

  private forget(entry: Entry): void {
    this.byLastUse.remove(entry);
    this.entries.delete(entry.key);
  }
}
