import type { ComponentHealth, HealthStatus } from "@keelson/effect-actor";
import type { Node } from "../node.js";

const WORST_FIRST: readonly HealthStatus[] = ["unhealthy", "degraded", "healthy"];

export function healthOf(node: Node, actors: ComponentHealth): ComponentHealth {
  const { cluster, peers, shards, draining } = node;
  const network = cluster.getHealth();
  const worse = WORST_FIRST.indexOf(network.status) < WORST_FIRST.indexOf(actors.status) ? network : actors;
  return {
    name: actors.name,
    status: worse.status,
    message: draining && worse.status === "healthy" ? "The node is being drained." : worse.message,
    ready: actors.ready !== false && network.ready !== false && !draining,
    details: {
      ...actors.details,
      members: cluster.getMembers().length,
      shards: shards.owned.length,
      backlogBytes: peers.all().reduce((sum, { channel }) => sum + channel.backlog, node.heldLength),
      malformed: peers.malformed,
    },
  };
}
