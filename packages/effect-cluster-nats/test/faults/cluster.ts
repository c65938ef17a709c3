import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createSystem, type NatsOptions } from "@keelson/effect-cluster-nats";
import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import { expect } from "vitest";
import { Ledger } from "../../../effect-persistence/test/faults/ledger.js";
import { eventsByLedger } from "../../../effect-persistence/test/faults/scenarios.js";
import { eventually, type Rig } from "../support.js";

const LEDGERS = [..."abcdefghijkl"];
const MOST_WRITES = 5000;

export async function startNode(rig: Rig, options: object) {
  const child = fork(new URL("./node.js", import.meta.url), [JSON.stringify(options)], { execArgv: [] });
  const exit = once(child, "exit");
  rig.defer(() => child.kill("SIGKILL") && exit);
  const answer = () =>
    Promise.race([
      once(child, "message").then(([message]) => message),
      exit.then(() => expect.fail("The node ended.")),
    ]);
  await answer();
  return {
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    ask: (command: "shards" | "drain") => child.send(command) && answer(),
    /** Gives the exit code. */
    async shutDown() {
      child.disconnect();
      return (await exit)[0];
    },
  };
}

/**
 * Three processes that keep ledgers, and a client in this one that writes to them until `verify`. The client repeats a
 * write that fails, under the same idempotency key.
 */
export async function startUnderLoad(rig: Rig, database: string, nats: NatsOptions, timeout = 2000) {
  const schema = randomUUID();
  const start = (nodeId: string) => startNode(rig, { ...nats, nodeId, database, schema });
  const [one, two, three] = await Promise.all([start("one"), start("two"), start("three")]);
  const client = await createSystem({ ...nats, nodeId: "client", ready: { minMembers: 4, timeout: 40_000 } });
  rig.defer(() => client.shutdown({ timeout: 500 }));

  const replies = LEDGERS.map((): number[] => []);
  const failures: unknown[] = [];
  let isWriting = true;
  let isAbandoned = false;
  async function write(id: string, acknowledged: number[]) {
    const ledger = client.entity(Ledger, id, { role: "store" });
    let isSettled = true;
    while ((isWriting || !isSettled) && !isAbandoned && acknowledged.length < MOST_WRITES) {
      const token = `${acknowledged.length}`;
      try {
        acknowledged.push(await ledger.with({ idempotencyKey: token, timeout }).call("record", token));
        isSettled = true;
      } catch (error) {
        failures.push(error);
        isSettled = false;
      }
      await sleep(20);
    }
  }
  const writing = Promise.all(LEDGERS.map((id, index) => write(id, replies[index]!)));
  rig.defer(() => {
    isAbandoned = true;
  });

  /** Waits until every ledger has acknowledged some more writes. */
  async function progress() {
    const goals = replies.map(({ length }) => length + 3);
    await eventually(() => expect(LEDGERS.filter((_, index) => replies[index]!.length < goals[index]!)).toEqual([]));
  }

  /** Each acknowledged write is in the journal once and in order, and its reply was the state that it made. */
  async function verify() {
    await progress();
    isWriting = false;
    await writing;
    await using journal = await openPostgresJournal(database, { schema });
    const stored = await eventsByLedger(journal, "check");
    LEDGERS.forEach((id, index) => {
      const acknowledged = replies[index]!;
      expect(acknowledged).toEqual(acknowledged.map((_, serial) => 2 * serial + 2));
      expect(stored[id]).toEqual(acknowledged.flatMap((_, serial) => [`${serial}:out`, `${serial}:in`]));
    });
  }

  await progress();
  return { one, two, three, start, client, failures, progress, verify };
}
