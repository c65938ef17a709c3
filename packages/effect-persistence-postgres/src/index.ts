import type { Journal } from "@keelson/effect-persistence";
import { openJournal } from "@keelson/effect-persistence/adapter";
import pg from "pg";
import { migrate } from "./migrations.js";
import { storeOn } from "./store.js";

export interface PostgresJournalOptions {
  /** The schema that holds the tables. It is made if it is missing. Default `"keelson"`. */
  readonly schema?: string | undefined;
}

/** PostgreSQL cuts a longer name short, so that two could become one. */
const LONGEST_SCHEMA_BYTES = 63;

function createPool(connectionString: string): pg.Pool {
  const pool = new pg.Pool({ connectionString, connectionTimeoutMillis: 10_000, query_timeout: 30_000 });
  // The pool replaces an idle connection that breaks, but with no listener the break would end the process.
  return pool.on("error", () => {});
}

/**
 * Opens the journal in a PostgreSQL database, given by a URL or by your own pool, and makes the tables if they are
 * missing. Closing the journal leaves your pool open. It rejects with a `JournalError` or a `NewerFormatError`.
 */
export function openPostgresJournal(database: string | pg.Pool, options?: PostgresJournalOptions): Promise<Journal> {
  const schema = options?.schema ?? "keelson";
  return openJournal(async () => {
    if (!database) throw new TypeError("It needs a connection URL or a pool.");
    if (schema === "" || Buffer.byteLength(schema) > LONGEST_SCHEMA_BYTES)
      throw new RangeError(`The name of a schema must have 1 to ${LONGEST_SCHEMA_BYTES} bytes.`);
    const pool = typeof database === "string" ? createPool(database) : database;
    const close = async (): Promise<void> => (pool === database ? undefined : pool.end());
    try {
      await migrate(pool, schema);
      return storeOn(pool, schema, close);
    } catch (error) {
      await close();
      throw error;
    }
  });
}
