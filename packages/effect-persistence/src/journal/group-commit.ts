import { setImmediate as nextTurn } from "node:timers/promises";
import { JournalError, WriteConflictError } from "../errors.js";
import type { Commit } from "./journal.js";

const LARGEST_BATCH = 256;
const MOST_WAITING = 100_000;

interface Waiter {
  readonly commit: Commit;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

const conflict = ({ stream, sequence }: Commit): WriteConflictError =>
  new WriteConflictError({
    message: `Commit ${sequence} is not the next of ${JSON.stringify(stream)}: it has another writer. Nothing was stored, so the command can be sent again.`,
    stream,
    sequence,
  });

/** Lets concurrent appends share a transaction, and so a sync of the disk. One transaction runs at a time. */
export class GroupCommit {
  /** Resolves when nothing waits any more. */
  draining: Promise<void> | undefined = undefined;
  private readonly waiting: Waiter[] = [];

  constructor(private readonly write: (commits: readonly Commit[]) => Promise<readonly boolean[]>) {}

  append(commit: Commit): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.waiting.length >= MOST_WAITING)
        throw new JournalError({ message: `${MOST_WAITING} commits are waiting for the database. Try again later.` });
      this.waiting.push({ commit, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      // One turn of the event loop gathers all who are ready, and costs a lone writer no timer's wait.
      await nextTurn();
      const batch = this.takeBatch();
      try {
        const stored = await this.write(batch.map((waiter) => waiter.commit));
        for (const [index, { commit, resolve, reject }] of batch.entries()) {
          if (stored[index]) resolve();
          else reject(conflict(commit));
        }
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.draining = undefined;
  }

  /** A batch ends before a stream's second commit, so that a store can judge each commit by itself. */
  private takeBatch(): Waiter[] {
    const streams = new Set<string>();
    for (const { commit } of this.waiting) {
      if (streams.size === LARGEST_BATCH || streams.has(commit.stream)) break;
      streams.add(commit.stream);
    }
    return this.waiting.splice(0, streams.size);
  }
}
