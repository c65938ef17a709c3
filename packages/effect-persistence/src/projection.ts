import { asEffect, isPending, type Needs } from "@keelson/effect-actor/extension";
import { Context, Duration, type Effect, log, runEffect, sleep } from "@keelson/effect-core";
import { MODEL, type ProjectionSource } from "./actor/definition.js";
import { type Model, readEvents } from "./actor/model.js";
import { isPersistenceError, unreadable } from "./errors.js";
import { Journal, type StoredCommit } from "./journal/journal.js";
import { checkName, PAGE_SIZE } from "./limits.js";

/** An event, upcast to the current version, and where it comes from. `kind` tells the sources apart. */
export type Projected<Source> =
  Source extends ProjectionSource<infer Kind, infer Event>
    ? {
        readonly kind: Kind;
        readonly id: string;
        readonly event: Event;
        /** With `index`, it is unique to the event and rises, so a handler can tell a repeat by it. */
        readonly position: number;
        /** Its place among the events of its command, from 0. */
        readonly index: number;
        /** In milliseconds since 1970. */
        readonly timestamp: number;
      }
    : never;

export interface ProjectionOptions<Source, R = never, Result = unknown> {
  /** Its offset is saved under this name. A new name starts from the first event. */
  readonly name: string;
  /** The persistent actors whose events it reads. */
  readonly from: readonly Source[];
  /** Gets each event at least once, and one at a time. It may return a promise or an effect. */
  readonly handle: (ctx: Context<R>, projected: Projected<Source>) => Result;
  /** How long `run` waits when there is nothing new. Default 100 ms. */
  readonly pollInterval?: Duration.DurationInput | undefined;
}

export interface Projection<out R = never> {
  /** Handles the events from the saved offset to the end of the journal, and resolves to their number. */
  readonly catchUp: (ctx: Context<Journal | R>) => Promise<number>;
  /** Follows the journal, through outages of the database, until `ctx` is cancelled or the handler fails. */
  readonly run: (ctx: Context<Journal | R>) => Promise<never>;
}

const OUTAGE_WAIT_MS = 1000;

function eventsIn(commit: StoredCommit, models: ReadonlyMap<string, Model>): Projected<ProjectionSource>[] {
  const { stream, position, timestamp } = commit;
  const slash = stream.indexOf("/");
  const [kind, id] = [stream.slice(0, slash), stream.slice(slash + 1)];
  const model = models.get(kind);
  try {
    const events = model ? readEvents(model, commit.version, commit.events) : [];
    return events.map((event, index) => ({ kind, id, event, position, index, timestamp }));
  } catch (cause) {
    throw unreadable(stream, commit.sequence, cause);
  }
}

/** Defines a reader of all the events of some persistent actors, in the order they were stored. */
export function createProjection<Source extends ProjectionSource, R = never, Result = unknown>(
  options: ProjectionOptions<Source, R, Result>,
): Projection<R | Needs<Result>> {
  const { name, handle } = options;
  checkName("A projection's name", name);
  const pollInterval = Duration.toMillis(options.pollInterval ?? 100);
  const models = new Map(options.from.map((source) => [source.kind, source[MODEL]]));

  async function catchUp(ctx: Context<Journal | R>): Promise<number> {
    const journal = Context.get(ctx, Journal);
    let offset = await journal.loadOffset(name);
    // Saved before the first read, so that `trim` keeps what this projection has yet to see.
    if (offset === undefined) await journal.saveOffset(name, 0);
    offset ??= 0;
    let handled = 0;
    let page: readonly StoredCommit[];
    do {
      const saved: number = offset;
      page = await journal.readAll(saved, PAGE_SIZE);
      try {
        for (const commit of page) {
          Context.throwIfCancelled(ctx);
          for (const projected of eventsIn(commit, models)) {
            const result = await handle(ctx, projected as Projected<Source>);
            if (isPending(result)) await runEffect(ctx, asEffect(result) as Effect<unknown, unknown, R>);
            handled++;
          }
          offset = commit.position;
        }
      } catch (error) {
        // The handler's error matters more. An offset that is not saved only means repeats.
        await journal.saveOffset(name, offset).catch(() => {});
        throw error;
      }
      if (offset > saved) await journal.saveOffset(name, offset);
    } while (page.length === PAGE_SIZE);
    return handled;
  }

  async function run(ctx: Context<Journal | R>): Promise<never> {
    for (;;) {
      let wait = pollInterval;
      try {
        await catchUp(ctx);
      } catch (error) {
        if (!isPersistenceError(error) || error._tag !== "JournalError") throw error;
        log(ctx, "Warning", `The projection ${JSON.stringify(name)} is waiting for its journal.`, error);
        wait = OUTAGE_WAIT_MS;
      }
      await sleep(ctx, wait);
    }
  }

  return { catchUp, run };
}
