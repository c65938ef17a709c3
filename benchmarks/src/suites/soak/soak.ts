import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import { createActor } from "@keelson/effect-actor";
import { Wallet } from "@keelson/example-wallet/wallet";
import type { Contender } from "../../harness/suite.js";
import { startWallet } from "../wallet/keelson.js";
import { tokenFor } from "../wallet/work.js";
import { heapAfter, MINUTES } from "./suite.js";

const CLIENTS = 20;
const CRASH_EVERY_MS = 50;

/** Each client deposits, withdraws and reads, and checks every answer. All the while their wallets are crashed. */
export async function soak(): Promise<Contender> {
  const { url, system, close } = await startWallet();
  const Saboteur = createActor((ctx, self) =>
    self.onCast("crash", (id: string) => ctx.exit(system.entity(Wallet, id), "sabotage")),
  );
  const figures: Record<string, number> = {};
  let [running, requests, crashes] = [true, 0, 0];

  async function client(id: string): Promise<void> {
    const headers = { authorization: `Bearer ${await tokenFor(id)}`, "content-type": "application/json" };
    const send = async (path: string, amount?: number): Promise<unknown> => {
      const keyed = { ...headers, "idempotency-key": `${++requests}` };
      const init = { headers: keyed, ...(amount && { method: "POST", body: JSON.stringify({ amount }) }) };
      for (let tries = 0; ; tries++) {
        const response = await fetch(url + path, init);
        const body = await response.json();
        if (response.status !== 503 || tries === 10) return body;
      }
    };
    for (let balance = 0; running; balance++) {
      const answers = [await send("/wallet/deposit", 2), await send("/wallet/withdraw", 1), await send("/wallet")];
      deepStrictEqual(answers, [{ balance: balance + 2 }, { balance: balance + 1 }, { balance: balance + 1 }]);
    }
  }

  const clients = Promise.all(Array.from({ length: CLIENTS }, (_, n) => client(`wallet-${n}`)));
  const saboteur = system.spawn(Saboteur);
  const crashing = setInterval(() => saboteur.cast("crash", `wallet-${crashes++ % CLIENTS}`), CRASH_EVERY_MS);
  for (let minute = 1; minute <= MINUTES; minute++) {
    await Promise.race([sleep(60_000), clients]);
    // Twice, since `fetch` lets go of a response only after a collection has run its finalizer.
    globalThis.gc?.();
    await sleep(0);
    globalThis.gc?.();
    figures[heapAfter(minute)] = process.memoryUsage().heapUsed / 1024;
  }
  running = false;
  clearInterval(crashing);
  await clients;
  await close();
  const all = Object.entries({ ...figures, requests, crashes });
  return { workloads: Object.fromEntries(all.map(([name, figure]) => [name, { read: () => figure }])) };
}
