import type { Commit, Snapshot, StoredCommit } from "@keelson/effect-persistence";
import type { KeyLookup, Store } from "@keelson/effect-persistence/adapter";
import type { Database } from "better-sqlite3";

const COMMITS = "SELECT position, stream, sequence, timestamp, version, events, key, receipt FROM keelson_commits";

/** SQLite has one writer at a time, and a stream's last commit is never trimmed, so positions rise in commit order. */
export function storeOn(db: Database): Store {
  const head = db
    .prepare<[string], number | null>("SELECT max(sequence) FROM keelson_commits WHERE stream = ?")
    .pluck();
  const insert = db.prepare(
    "INSERT INTO keelson_commits (stream, sequence, timestamp, version, events, key, receipt) VALUES (?, ?, ?, ?, ?, ?, ?)",
  );
  const read = db.prepare<[string, number, number], StoredCommit>(
    `${COMMITS} WHERE stream = ? AND sequence > ? ORDER BY sequence LIMIT ?`,
  );
  const readAll = db.prepare<[number, number], StoredCommit>(`${COMMITS} WHERE position > ? ORDER BY position LIMIT ?`);
  const findByKey = db.prepare<[string, string], StoredCommit>(`${COMMITS} WHERE stream = ? AND key = ?`);
  const loadSnapshot = db.prepare<[string], Snapshot>(
    "SELECT stream, sequence, version, state FROM keelson_snapshots WHERE stream = ?",
  );
  const saveSnapshot = db.prepare<Snapshot>(
    `INSERT INTO keelson_snapshots VALUES (@stream, @sequence, @version, @state)
     ON CONFLICT (stream) DO UPDATE SET sequence = @sequence, version = @version, state = @state
     WHERE sequence <= @sequence`,
  );
  const loadOffset = db.prepare<[string], number>("SELECT position FROM keelson_offsets WHERE projection = ?").pluck();
  const saveOffset = db.prepare("INSERT OR REPLACE INTO keelson_offsets VALUES (?, ?)");
  const trim = db.prepare(
    `DELETE FROM keelson_commits
     WHERE stream = @stream
       AND sequence < (SELECT sequence FROM keelson_snapshots WHERE stream = @stream)
       AND position <= coalesce((SELECT min(position) FROM keelson_offsets), position)`,
  );

  function append({ stream, sequence, timestamp, version, events, key, receipt }: Commit): boolean {
    if (sequence !== (head.get(stream) ?? 0) + 1) return false;
    insert.run(stream, sequence, timestamp, version, events, key, receipt);
    return true;
  }

  return {
    // IMMEDIATE takes the write lock first, so no other process moves a stream between the check and the insert.
    appendAll: db.transaction((commits: readonly Commit[]) => commits.map(append)).immediate,
    read: (stream, after, limit) => read.all(stream, after, limit),
    readAll: (after, limit) => readAll.all(after, limit),
    findByKeys: db.transaction((lookups: readonly KeyLookup[]) =>
      lookups.map(({ stream, key }) => findByKey.get(stream, key)),
    ),
    loadSnapshot: (stream) => loadSnapshot.get(stream),
    saveSnapshot: (snapshot) => void saveSnapshot.run(snapshot),
    loadOffset: (projection) => loadOffset.get(projection),
    saveOffset: (projection, position) => void saveOffset.run(projection, position),
    trim: (stream) => trim.run({ stream }).changes,
    close: () => void db.close(),
  };
}
