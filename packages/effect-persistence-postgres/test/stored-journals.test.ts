import { readFileSync } from "node:fs";
import { type Server, startPostgres } from "@keelson/dev-servers";
import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import pg from "pg";
import { afterAll, beforeAll, describe } from "vitest";
import { opensWhole } from "../../effect-persistence/test/stored/promises.js";

let server: Server;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

describe.each(["format-1.sql"])("a restore of %s", (fixture) => {
  // A line that starts with a backslash is for psql, and not for the server.
  const dump = readFileSync(new URL(`fixtures/${fixture}`, import.meta.url), "utf8").replace(/^\\.*/gm, "");

  opensWhole(async () => {
    const client = new pg.Client(server.url);
    await client.connect();
    await client.query(`DROP SCHEMA IF EXISTS keelson CASCADE; ${dump}`).finally(() => client.end());
    return openPostgresJournal(server.url);
  });
});
