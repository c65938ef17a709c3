import { SystemShuttingDownError, TimeoutError } from "@keelson/effect-actor";
import { Duration } from "@keelson/effect-core";
import type { Node } from "../node.js";
import { keys } from "./keys.js";

export interface WaitOptions {
  /** Counting this node. Default 2, or 1 if `nodes` is given. */
  readonly minMembers?: number | undefined;
  /** Ids that must all be members. */
  readonly nodes?: readonly string[] | undefined;
  /** Default 30 seconds. */
  readonly timeout?: Duration.DurationInput | undefined;
}

/** Members count once their offers to host entities are known, so that the first entities start where they will stay. */
export async function waitForCluster(node: Node, options: WaitOptions): Promise<void> {
  const { cluster, registry, timers, id } = node;
  const { nodes = [], minMembers = options.nodes ? 1 : 2 } = options;
  const timeoutMs = Duration.toMillis(options.timeout ?? 30_000);
  const members = (): string[] => cluster.getMembers().filter((nodeId) => registry.get(keys.ready(nodeId)));
  const isReady = (found: readonly string[]): boolean =>
    found.length >= minMembers && [id, ...nodes].every((nodeId) => found.includes(nodeId));
  if (!node.closed && isReady(members())) return;
  let unsubscribe = (): void => {};
  const ready = new Promise<void>((resolve) => {
    unsubscribe = registry.subscribe(() => isReady(members()) && resolve());
  });
  const inTime = await timers.within(timeoutMs, ready);
  unsubscribe();
  if (inTime) return;
  if (node.closed) throw new SystemShuttingDownError(id);
  const wanted = `${minMembers} members${nodes.length > 0 ? `, with ${nodes.join(", ")}` : ""}`;
  const message = `The cluster did not reach ${wanted} within ${timeoutMs} ms. It has ${members().join(", ") || "none"}.`;
  throw new TimeoutError(message, { actorId: id, timeoutMs });
}
