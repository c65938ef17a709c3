// How a node empties itself, and how it leaves without a message being lost on the way.
import type { ActorRef } from "@keelson/effect-actor";
import type { LocalActor } from "@keelson/effect-actor/extension";
import { emptyContext, mapConcurrent } from "@keelson/effect-core";
import type { Node } from "../node.js";
import type { Peer } from "../peers/peer.js";
import { keys } from "./keys.js";

const MOVES_AT_ONCE = 32;

export interface DrainResult {
  readonly moved: readonly ActorRef[];
  /** Top-level actors and entities that are still here: they cannot move, no node took them, or time ran out. */
  readonly remaining: readonly ActorRef[];
}

/** Stops taking new actors and shards, and gives up the shards that another node can take. */
export function vacate(node: Node): Promise<unknown> {
  if (!node.draining) void node.claims.want(keys.draining(node.id), { value: "" });
  node.draining = true;
  return node.shards.rebalance();
}

/**
 * Makes the others check their routes to this node. When this resolves, they have had back all that they sent in vain,
 * and every answer that passes through here.
 */
export async function settleUp(
  node: Node,
  others: readonly Peer[] = node.peers.all().filter(({ channel }) => channel.established),
): Promise<void> {
  await node.progress.until(() => node.migration.relayed === 0);
  await Promise.allSettled(others.map((peer) => peer.request("emptied", "[]")));
  await node.progress.until(() => others.every(({ channel }) => channel.backlog === 0));
}

export async function drain(node: Node, timeout: number): Promise<DrainResult> {
  const { clock, timers, port, spawning, directory, migration, log } = node;
  const deadline = clock.monotonic() + timeout;
  const left = (): number => deadline - clock.monotonic();
  const moved: ActorRef[] = [];
  const moveAway = async (actor: LocalActor): Promise<void> => {
    await actor.whenStarted();
    if (!actor.isMigratable) return;
    for (const nodeId of spawning.candidates(directory.residents.get(actor.id)?.role)) {
      if (node.isDraining(nodeId) || left() <= 0) return;
      try {
        await migration.move(actor, nodeId, left());
        moved.push(actor.ref);
        return;
      } catch (error) {
        log.warn("An actor could not be moved.", { actor: actor.id, to: nodeId, problem: (error as Error)?.message });
      }
    }
  };
  const tried = new Set<string>();
  const untried = (): LocalActor[] =>
    port.topLevel().filter(({ id, entityKey }) => entityKey === undefined && !tried.has(id));
  const vacated = vacate(node);
  const sweep = async (): Promise<void> => {
    const actors = untried();
    for (const { id } of actors) tried.add(id);
    const moves = mapConcurrent(emptyContext, actors, (_ctx, each) => moveAway(each), { concurrency: MOVES_AT_ONCE });
    await timers.within(left(), Promise.all([vacated, moves]));
    // Also those with no connection yet, whose first message may be on its way.
    const members = node.cluster.getMembers().flatMap((nodeId) => node.peers.get(nodeId) ?? []);
    await timers.within(left(), settleUp(node, members));
  };
  await sweep();
  // The others have now heard of the drain, and all that they sent here before they did has arrived.
  if (untried().length > 0 && left() > 0) await sweep();
  return { moved: [...moved], remaining: port.topLevel().map(({ ref }) => ref) };
}
