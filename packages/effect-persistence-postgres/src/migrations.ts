import { pendingMigrations } from "@keelson/effect-persistence/adapter";
import type { Pool, PoolClient } from "pg";
import { types } from "./store.js";

/** The first half of the key of each advisory lock taken here: "keel" in ASCII. */
const LOCKS = 0x6b65656c;

/** They run with the journal's schema as the search path. A released one never changes: a new format is a new entry. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE keelson_format (version integer NOT NULL);
   INSERT INTO keelson_format VALUES (0);
   CREATE TABLE keelson_commits (
     position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
     stream text COLLATE "C" NOT NULL,
     sequence bigint NOT NULL,
     timestamp bigint NOT NULL,
     version integer NOT NULL,
     events text NOT NULL,
     key text COLLATE "C",
     receipt text,
     UNIQUE (stream, sequence)
   );
   CREATE INDEX keelson_commits_by_key ON keelson_commits (stream, key) WHERE key IS NOT NULL;
   CREATE TABLE keelson_snapshots (
     stream text COLLATE "C" PRIMARY KEY,
     sequence bigint NOT NULL,
     version integer NOT NULL,
     state text NOT NULL
   );
   CREATE TABLE keelson_offsets (projection text COLLATE "C" PRIMARY KEY, position bigint NOT NULL);

   -- Positions are drawn under a lock that lasts until the commit is visible, so none turns up behind a reader.
   -- It is one statement for the client, so that a stalled client cannot hold the lock between two of them.
   -- A session keeps its plan, and one made while the table was empty must still use the index.
   CREATE FUNCTION keelson_append(text[], bigint[], bigint[], integer[], text[], text[], text[])
   RETURNS SETOF text LANGUAGE plpgsql SET search_path FROM CURRENT SET enable_seqscan = off AS $$
   BEGIN
     IF current_setting('synchronous_commit') = 'off' THEN
       PERFORM set_config('synchronous_commit', 'on', true);
     END IF;
     PERFORM pg_advisory_xact_lock(${LOCKS}, 'keelson_commits'::regclass::oid::integer);
     RETURN QUERY
       INSERT INTO keelson_commits (stream, sequence, timestamp, version, events, key, receipt)
       SELECT * FROM unnest($1, $2, $3, $4, $5, $6, $7) AS given (stream, sequence)
       WHERE given.sequence = 1 + coalesce(
         (SELECT sequence FROM keelson_commits WHERE stream = given.stream ORDER BY sequence DESC LIMIT 1), 0)
       RETURNING stream::text COLLATE "default";
   END $$;`,
];

async function missingMigrations(client: PoolClient): Promise<readonly string[]> {
  const table = await client.query(
    "SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'keelson_format'",
  );
  const format = table.rowCount ? await client.query({ text: "SELECT version FROM keelson_format", types }) : undefined;
  return pendingMigrations(MIGRATIONS, format?.rows[0].version ?? 0);
}

async function migrateOn(client: PoolClient, schema: string): Promise<void> {
  // Whatever the pool's default, each statement must see what the last holder of the lock has made.
  await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${LOCKS}, 0)`);
  const quoted = client.escapeIdentifier(schema);
  // IF NOT EXISTS would ask for the right to make schemas even when this one is there.
  const existing = await client.query("SELECT FROM pg_namespace WHERE nspname = $1", [schema]);
  if (!existing.rowCount) await client.query(`CREATE SCHEMA ${quoted}`);
  await client.query(`SET LOCAL search_path = ${quoted}`);
  const missing = await missingMigrations(client);
  for (const migration of missing) await client.query(migration);
  if (missing.length > 0) await client.query("UPDATE keelson_format SET version = $1", [MIGRATIONS.length]);
  await client.query("COMMIT");
}

/** Brings the schema up to date in one transaction. Processes that start at once take turns. */
export async function migrate(pool: Pool, schema: string): Promise<void> {
  const client = await pool.connect();
  // A lost connection also fails the query in hand, but with no listener it would end the process.
  const ignore = (): void => {};
  client.on("error", ignore);
  try {
    await migrateOn(client, schema);
    client.off("error", ignore).release();
  } catch (error) {
    // Dropping the connection rolls back, whatever state it is in.
    client.release(true);
    throw error;
  }
}
