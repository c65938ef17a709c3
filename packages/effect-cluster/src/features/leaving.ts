// How a node empties itself, and how it leaves without a message being lost on the way.
import type { ActorRef } from "@keelson/effect-actor";
import type { LocalActor } from "@keelson/effect-actor/extension";
import { emptyContext, mapConcurrent } from "@keelson/effect-core";
import type { Node } from "../node.js";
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
export async function settleUp(node: Node): Promise<void> {
  const connected = node.peers.all().filter(({ channel }) => channel.established);
  await node.progress.until(() => node.migration.relayed === 0);
  await Promise.allSettled(connected.map((peer) => peer.request("emptied", "[]")));
  await node.progress.until(() => connected.every(({ channel }) => channel.backlog === 0));
}

export async function drain(node: Node, timeout: number): Promise<DrainResult> {
  const { clock, timers, port, spawning, directory, migration, log } = node;
  const deadline = clock.monotonic() + timeout;
  const left = (): number => deadline - clock.monotonic();
  const moved: ActorRef[] = [];
  const moveAway = async (actor: LocalActor): Promise<void> => {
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
  const vacated = vacate(node);
  const movable = port.topLevel().filter((actor) => actor.entityKey === undefined && actor.isMigratable);
  const moves = mapConcurrent(emptyContext, movable, (_ctx, actor) => moveAway(actor), { concurrency: MOVES_AT_ONCE });
  await timers.within(left(), Promise.all([vacated, moves]));
  await timers.within(left(), settleUp(node));
  return { moved: [...moved], remaining: port.topLevel().map(({ ref }) => ref) };
}
