import { pendingMigrations } from "@keelson/effect-persistence/adapter";
import type { Database } from "better-sqlite3";

/** A released migration never changes: a new format is a new entry. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE keelson_format (version INTEGER NOT NULL) STRICT;
   INSERT INTO keelson_format VALUES (0);
   CREATE TABLE keelson_commits (
     position INTEGER PRIMARY KEY,
     stream TEXT NOT NULL,
     sequence INTEGER NOT NULL,
     timestamp INTEGER NOT NULL,
     version INTEGER NOT NULL,
     events TEXT NOT NULL,
     key TEXT,
     receipt TEXT,
     UNIQUE (stream, sequence)
   ) STRICT;
   CREATE INDEX keelson_commits_by_key ON keelson_commits (stream, key) WHERE key IS NOT NULL;
   CREATE TABLE keelson_snapshots (
     stream TEXT PRIMARY KEY,
     sequence INTEGER NOT NULL,
     version INTEGER NOT NULL,
     state TEXT NOT NULL
   ) STRICT;
   CREATE TABLE keelson_offsets (projection TEXT PRIMARY KEY, position INTEGER NOT NULL) STRICT;`,
];

/** Only reads. It throws a `NewerFormatError` if the database is ahead of this code. */
export function missingMigrations(db: Database): readonly string[] {
  const exists = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'keelson_format'").get();
  const found = exists ? db.prepare("SELECT version FROM keelson_format").pluck().get() : 0;
  return pendingMigrations(MIGRATIONS, found as number);
}

/** Looks at the format under the write lock, so that of several processes only the first finds work to do. */
export function migrate(db: Database): void {
  db.transaction(() => {
    for (const migration of missingMigrations(db)) db.exec(migration);
    db.prepare("UPDATE keelson_format SET version = ?").run(MIGRATIONS.length);
  }).immediate();
}
