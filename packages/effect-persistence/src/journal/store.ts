import { JournalError, NewerFormatError, reasonOf, WriteConflictError } from "../errors.js";
import { Batches } from "./batches.js";
import type { Commit, Journal, StoredCommit } from "./journal.js";

type Awaitable<A> = A | Promise<A>;

type SyncOrAsync<Methods> = {
  readonly [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => Promise<infer A>
    ? (...args: Args) => Awaitable<A>
    : never;
};

export interface KeyLookup {
  readonly stream: string;
  readonly key: string;
}

/** The database's half of a `Journal`. Its methods may be synchronous, and may throw whatever the driver throws. */
export interface Store extends SyncOrAsync<Omit<Journal, "append" | "findByKey" | typeof Symbol.asyncDispose>> {
  /**
   * Stores, in one durable transaction, each commit that is the next of its stream, and says for each whether it was.
   * No two are of the same stream.
   */
  appendAll(commits: readonly Commit[]): Awaitable<readonly boolean[]>;
  /** For each lookup, the commit of that stream that carries that idempotency key. No stream is named twice. */
  findByKeys(lookups: readonly KeyLookup[]): Awaitable<readonly (StoredCommit | undefined)[]>;
}

const failure = (action: string, cause: unknown): JournalError =>
  new JournalError({ message: `The journal could not ${action}: ${reasonOf(cause)}`, cause });

const refuse = (action: string): Promise<never> => Promise.reject(failure(action, "it is closed."));

const conflict = ({ stream, sequence }: Commit): WriteConflictError =>
  new WriteConflictError({
    message: `Commit ${sequence} is not the next of ${JSON.stringify(stream)}: it has another writer. Nothing was stored, so the command can be sent again.`,
    stream,
    sequence,
  });

/** Adds to a store what all journals share: batching, typed errors and an orderly close. */
export function createJournal(store: Store): Journal {
  const running = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function attempt<A>(action: string, work: () => Awaitable<A>): Promise<A> {
    try {
      return await work();
    } catch (cause) {
      throw failure(action, cause);
    }
  }

  function use<A>(action: string, work: () => Awaitable<A>): Promise<A> {
    if (closing) return refuse(action);
    const result = attempt(action, work).finally(() => running.delete(result));
    running.add(result);
    return result;
  }

  const appends = new Batches((batch: readonly Commit[]) => attempt("confirm a write", () => store.appendAll(batch)));
  const lookups = new Batches((batch: readonly KeyLookup[]) => attempt("look up a key", () => store.findByKeys(batch)));

  function close(): Promise<void> {
    closing ??= Promise.allSettled([appends.draining, lookups.draining, ...running]).then(() =>
      attempt("close", () => store.close()),
    );
    return closing;
  }

  return {
    async append(commit) {
      if (closing) return refuse("write");
      if (!(await appends.add(commit))) throw conflict(commit);
    },
    read: (stream, after, limit) => use("read a stream", () => store.read(stream, after, limit)),
    readAll: (after, limit) => use("read all streams", () => store.readAll(after, limit)),
    findByKey: (stream, key) => (closing ? refuse("look up a key") : lookups.add({ stream, key })),
    loadSnapshot: (stream) => use("load a snapshot", () => store.loadSnapshot(stream)),
    saveSnapshot: (snapshot) => use("save a snapshot", () => store.saveSnapshot(snapshot)),
    loadOffset: (projection) => use("load an offset", () => store.loadOffset(projection)),
    saveOffset: (projection, position) => use("save an offset", () => store.saveOffset(projection, position)),
    trim: (stream) => use("trim a stream", () => store.trim(stream)),
    close,
    [Symbol.asyncDispose]: close,
  };
}

/** `createJournal` for a store that has yet to be opened. It rejects with a `JournalError` or a `NewerFormatError`. */
export async function openJournal(open: () => Promise<Store>): Promise<Journal> {
  try {
    return createJournal(await open());
  } catch (cause) {
    throw cause instanceof NewerFormatError ? cause : failure("be opened", cause);
  }
}

/** The migrations that a database of the format `found` lacks. Format n is what the first n of them make. */
export function pendingMigrations<Migration>(migrations: readonly Migration[], found: number): readonly Migration[] {
  const known = migrations.length;
  if (found <= known) return migrations.slice(found);
  throw new NewerFormatError({
    message: `The journal has format ${found}, and this release knows formats up to ${known}. Upgrade to open it.`,
    found,
    known,
  });
}
