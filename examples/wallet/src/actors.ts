import { type ActorSystem, createSystem } from "@keelson/effect-actor";
import { createSystem as createNode } from "@keelson/effect-cluster-nats";
import type { Context } from "@keelson/effect-core";
import type { Journal } from "@keelson/effect-persistence";
import { ACCOUNT_OPTIONS, Account } from "./accounts.js";
import type { Settings } from "./settings.js";
import { Wallet } from "./wallet.js";

/** One process, or a node of a cluster. No other file knows which. */
export async function startActors(
  context: Context<Journal>,
  { NATS_URL, NODE_ID }: Pick<Settings, "NATS_URL" | "NODE_ID">,
): Promise<ActorSystem<Journal>> {
  if (!NATS_URL) return createSystem({ context, nodeId: NODE_ID });
  const node = await createNode({ context, nodeId: NODE_ID, servers: NATS_URL, clusterName: "wallet" });
  node.hostEntities(Wallet);
  node.hostEntities(Account, ACCOUNT_OPTIONS);
  return node;
}
