import { openSqliteJournal } from "@keelson/effect-persistence-sqlite";
import { writeUntilKilled } from "../../effect-persistence/test/faults/ledger.js";

const [path, round] = process.argv.slice(2);
await writeUntilKilled(await openSqliteJournal(path), round);
