import { Scheduler } from "@keelson/effect-core";
import { JournalError } from "../errors.js";

const LARGEST_BATCH = 256;
const MOST_WAITING = 100_000;

interface Waiter<Request, Result> {
  readonly request: Request;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/** Lets concurrent requests share one trip to the database. One batch runs at a time, with no stream in it twice. */
export class Batches<Request extends { readonly stream: string }, Result> {
  /** Resolves when nothing waits any more. */
  draining: Promise<void> | undefined = undefined;
  private readonly waiting: Waiter<Request, Result>[] = [];

  /** `run` gives one result for each request, in their order. */
  constructor(private readonly run: (requests: readonly Request[]) => Promise<readonly Result[]>) {}

  add(request: Request): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.waiting.length >= MOST_WAITING)
        throw new JournalError({ message: `${MOST_WAITING} commands are waiting for the database. Try again later.` });
      this.waiting.push({ request, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      // One turn of the event loop gathers all who are ready, and costs a lone request no timer's wait.
      await Scheduler.turn();
      const batch = this.take();
      try {
        const results = await this.run(batch.map((waiter) => waiter.request));
        for (const [index, { resolve }] of batch.entries()) resolve(results[index] as Result);
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.draining = undefined;
  }

  /** A batch ends before a stream's second request, so that a store can judge each by itself. */
  private take(): Waiter<Request, Result>[] {
    const streams = new Set<string>();
    for (const { request } of this.waiting) {
      if (streams.size === LARGEST_BATCH || streams.has(request.stream)) break;
      streams.add(request.stream);
    }
    return this.waiting.splice(0, streams.size);
  }
}
