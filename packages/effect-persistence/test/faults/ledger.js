// Plain JavaScript, because child processes load it too. The adapters' tests share this folder.
import { writeSync } from "node:fs";
import { createSystem } from "@keelson/effect-actor";
import { Context } from "@keelson/effect-core";
import { createPersistentActor, Journal } from "@keelson/effect-persistence";

/** Counts its events. Each command writes two, so that half a command would show. */
export const Ledger = createPersistentActor({
  kind: "ledger",
  initial: () => 0,
  apply: (count) => count + 1,
  snapshots: { every: 20 },
})
  .onCommand("record", ({ persist }, token) => persist(`${token}:out`, `${token}:in`).reply((count) => count))
  .onCommand("count", ({ state }) => state);

export const systemOn = (journal) => createSystem({ context: Context.make(Journal, journal) });

export const record = (system, id, token) =>
  system.entity(Ledger, id).with({ idempotencyKey: token, timeout: "30 seconds" }).call("record", token);

/** Keeps eight ledgers busy, and prints each write before it is sent and when it is acknowledged. */
export async function writeUntilKilled(journal, round) {
  const system = systemOn(journal);
  const write = async (id) => {
    for (let serial = 0; serial < 10_000; serial++) {
      const token = `${id}-${round}-${serial}`;
      writeSync(1, `${id} ${token}\n`);
      // The last child's last transaction may still land, and make this one a loser once.
      const reply = await record(system, id, token).catch((error) =>
        error._tag === "WriteConflictError" ? record(system, id, token) : Promise.reject(error),
      );
      writeSync(1, `${id} ${token} ${reply}\n`);
    }
  };
  await Promise.all([..."abcdefgh"].map(write));
}
