// Opens each path that its parent sends, and answers with the outcome.
import { openSqliteJournal } from "@keelson/effect-persistence-sqlite";

process.on("message", async (path) => {
  const closed = openSqliteJournal(path).then((journal) => journal.close());
  process.send(await closed.then(() => "opened", String));
});
process.send("ready");
