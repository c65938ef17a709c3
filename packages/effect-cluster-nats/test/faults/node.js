// A node that keeps ledgers. It answers the commands that its parent sends.
import { loggerConfig } from "@keelson/effect-actor";
import { createSystem } from "@keelson/effect-cluster-nats";
import { Context } from "@keelson/effect-core";
import { Journal } from "@keelson/effect-persistence";
import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import { Ledger } from "../../../effect-persistence/test/faults/ledger.js";

loggerConfig.level = process.env.NODE_LOGS ? "info" : "none";

const { database, schema, ...options } = JSON.parse(process.argv[2]);
const journal = await openPostgresJournal(database, { schema });
const context = Context.make(Journal, journal);
const system = await createSystem({ ...options, context, roles: ["store"], entities: [Ledger] });

const commands = {
  shards: () => system.getHealth().details.shards,
  drain: async () => (await system.drain()).remaining.length,
};
process.on("message", async (command) => process.send(await commands[command]()));
// Nothing calls `process.exit`, so the process ends only if the system lets go of everything.
process.on("disconnect", () => system.shutdown({ timeout: "20 seconds" }).then(() => journal.close()));
process.send("ready");
