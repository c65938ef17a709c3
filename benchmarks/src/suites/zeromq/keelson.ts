import { randomBytes, randomInt } from "node:crypto";
import { createSystem, type ZeroMQSystem } from "@keelson/effect-cluster-zeromq";
import type { Contender } from "../../harness/suite.js";
import { startPeer } from "../cluster-work.js";
import { counterWorkloads } from "../cluster-workloads.js";

/** Tries ports at random until one is free. Gives the system and its address as a seed. */
export async function startNode(cookie: string, seedNodes: readonly string[]): Promise<[ZeroMQSystem, string]> {
  for (let attempt = 1; ; attempt++) {
    const port = randomInt(10_000, 12_000);
    try {
      return [await createSystem({ port, seedNodes, cookie }), `127.0.0.1:${port + 2}`];
    } catch (error) {
      if (attempt === 5) throw error;
    }
  }
}

export async function start(): Promise<Contender> {
  const cookie = randomBytes(16).toString("hex");
  const peer = await startPeer(new URL("./keelson-peer.js", import.meta.url), cookie);
  const [system] = await startNode(cookie, [peer.greeting]);
  return {
    workloads: await counterWorkloads(system),
    async close() {
      await system.shutdown();
      await peer.kill();
    },
  };
}
