import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSqliteJournal } from "@keelson/effect-persistence-sqlite";
import Database from "better-sqlite3";
import type { Contender } from "../../harness/suite.js";
import { contenderOn, EVENTS_TEXT, type Row } from "./work.js";

export async function contender(): Promise<Contender> {
  const folder = mkdtempSync(join(tmpdir(), "keelson-bench-"));
  const path = join(folder, "journal.db");
  const journal = await openSqliteJournal(path);
  const db = new Database(path).exec(`
    PRAGMA synchronous = FULL;
    PRAGMA fullfsync = ON;
    CREATE TABLE plain (
      position INTEGER PRIMARY KEY, stream TEXT, sequence INTEGER, timestamp INTEGER, events TEXT,
      UNIQUE (stream, sequence)
    )`);
  const insert = db.prepare("INSERT INTO plain (stream, sequence, timestamp, events) VALUES (?, ?, ?, ?)");
  const fill = db.prepare(`
    WITH RECURSIVE series (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM series LIMIT ?)
    INSERT INTO keelson_commits (stream, sequence, timestamp, version, events) SELECT ?, n, 0, 1, ? FROM series`);
  return contenderOn({
    journal,
    insert: db.transaction((rows: readonly Row[]) => rows.reduce((count, row) => count + insert.run(row).changes, 0)),
    fill: (stream, commits) => fill.run(commits, stream, EVENTS_TEXT),
    close() {
      db.close();
      rmSync(folder, { recursive: true });
    },
  });
}
