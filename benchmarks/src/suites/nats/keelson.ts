import { startNats } from "@keelson/dev-servers";
import { loggerConfig } from "@keelson/effect-actor";
import { createSystem } from "@keelson/effect-cluster-nats";
import type { Contender } from "../../harness/suite.js";
import { startPeer } from "../cluster-work.js";
import { counterWorkloads } from "../cluster-workloads.js";
import { failoverSeconds, Locator } from "./failover.js";
import { FAILOVER } from "./suite.js";

/** Two nodes on default settings. The failover comes last, because it kills the peer. */
export async function contender(): Promise<Contender> {
  loggerConfig.level = "error";
  const server = await startNats();
  const peer = await startPeer(new URL("./keelson-peer.js", import.meta.url), server.url);
  const system = await createSystem({ servers: server.url, entities: [Locator] });
  return {
    workloads: { ...(await counterWorkloads(system)), [FAILOVER]: { read: () => failoverSeconds(system, peer) } },
    async close() {
      await system.shutdown();
      await peer.kill();
      await server.remove();
    },
  };
}
