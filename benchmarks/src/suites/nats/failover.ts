import { ok } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import { type ActorSystem, createActor } from "@keelson/effect-actor";
import type { Peer } from "../cluster-work.js";

const ENTITIES = 1000;
const MOST_ATTEMPTS = 600;

/** An entity that says which node it is on. */
export const Locator = createActor((ctx, self, _id: string) => self.onCall("where", () => ctx.system.nodeId), {
  kind: "locator",
});

/** Kills the peer, and gives the seconds until the last of its entities has answered from this node. */
export async function failoverSeconds(system: ActorSystem, peer: Peer): Promise<number> {
  async function locate(id: number): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await system.entity(Locator, `${id}`).call("where");
      } catch (error) {
        if (attempt === MOST_ATTEMPTS) throw error;
        await sleep(50);
      }
    }
  }
  const locateAll = (): Promise<string[]> => Promise.all(Array.from({ length: ENTITIES }, (_, id) => locate(id)));

  ok((await locateAll()).includes("peer"), "The peer has no entities.");
  const start = performance.now();
  await peer.kill();
  ok(!(await locateAll()).includes("peer"), "A dead node answered.");
  return (performance.now() - start) / 1000;
}
