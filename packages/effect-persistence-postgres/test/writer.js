import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import { writeUntilKilled } from "../../effect-persistence/test/faults/ledger.js";

const [url, round] = process.argv.slice(2);
await writeUntilKilled(await openPostgresJournal(url), round);
