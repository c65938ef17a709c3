import { startPostgres } from "@keelson/dev-servers";
import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import pg from "pg";
import type { Contender } from "../../harness/suite.js";
import { contenderOn, EVENTS_TEXT } from "./work.js";

/** The journal and the plain driver share one pool of the default size, on a server with the default durability. */
export async function contender(): Promise<Contender> {
  const server = await startPostgres();
  // `end` resolves before its sockets have closed, so stopping the server can still break one.
  const pool = new pg.Pool({ connectionString: server.url }).on("error", () => {});
  await pool.query(`CREATE TABLE plain (
    position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    stream text COLLATE "C", sequence bigint, timestamp bigint, events text,
    UNIQUE (stream, sequence)
  )`);
  const into = "INSERT INTO plain (stream, sequence, timestamp, events)";
  return contenderOn({
    journal: await openPostgresJournal(pool),
    async insert(rows) {
      const result = await (rows.length === 1
        ? pool.query(`${into} VALUES ($1, $2, $3, $4)`, rows.flat())
        : pool.query(
            `${into} SELECT * FROM unnest($1::text[], $2::bigint[], $3::bigint[], $4::text[])`,
            [0, 1, 2, 3].map((column) => rows.map((row) => row[column])),
          ));
      return result.rowCount ?? 0;
    },
    fill: (stream, commits) =>
      pool.query(
        `INSERT INTO keelson.keelson_commits (stream, sequence, timestamp, version, events)
         SELECT $1, n, 0, 1, $2 FROM generate_series(1, $3::integer) AS n`,
        [stream, EVENTS_TEXT, commits],
      ),
    async close() {
      await pool.end();
      await server.remove();
    },
  });
}
