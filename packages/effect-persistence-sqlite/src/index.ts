import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Duration } from "@keelson/effect-core";
import type { Journal } from "@keelson/effect-persistence";
import { openJournal } from "@keelson/effect-persistence/adapter";
import Database from "better-sqlite3";
import { migrate, missingMigrations } from "./migrations.js";
import { storeOn } from "./store.js";

export interface SqliteJournalOptions {
  /** How long to wait for another process's write before failing. The wait blocks this thread. Default 5 s. */
  readonly busyTimeout?: Duration.DurationInput | undefined;
}

const RETRY_MS = 10;

/** Where two processes change the mode at once, SQLite fails one without waiting, as waiting could deadlock. */
async function enterWalMode(db: Database.Database, busyTimeoutMs: number): Promise<void> {
  const deadline = performance.now() + busyTimeoutMs;
  for (;;) {
    try {
      const mode = db.pragma("journal_mode = WAL", { simple: true });
      if (mode === "wal") return;
      throw new Error(`It needs a file that can be in WAL mode, but the mode stays "${mode}".`);
    } catch (error) {
      const busy = error instanceof Database.SqliteError && error.code.startsWith("SQLITE_BUSY");
      if (!busy || performance.now() > deadline) throw error;
    }
    await pause(RETRY_MS);
  }
}

/**
 * Opens the journal in an SQLite file, and makes the folder, the file and the tables if they are missing. It rejects
 * with a `JournalError` or a `NewerFormatError`.
 */
export function openSqliteJournal(path: string, options?: SqliteJournalOptions): Promise<Journal> {
  return openJournal(async () => {
    const timeout = Math.ceil(Duration.toMillis(options?.busyTimeout ?? "5 seconds"));
    await mkdir(dirname(path), { recursive: true });
    const db = new Database(path, { timeout });
    try {
      const isBehind = missingMigrations(db).length > 0;
      await enterWalMode(db, timeout);
      db.pragma("synchronous = FULL");
      // On macOS a plain fsync leaves the data in the drive's cache. Elsewhere this does nothing.
      db.pragma("fullfsync = ON");
      if (isBehind) migrate(db);
      return storeOn(db);
    } catch (error) {
      db.close();
      throw error;
    }
  });
}
