import { TimeoutError } from "@keelson/effect-actor";
import { Duration } from "@keelson/effect-core";
import type { Node } from "../node.js";

export interface WaitOptions {
  /** Counting this node. Default 2, or 1 if `nodes` is given. */
  readonly minMembers?: number | undefined;
  /** Ids that must all be members. */
  readonly nodes?: readonly string[] | undefined;
  /** Default 30 seconds. */
  readonly timeout?: Duration.DurationInput | undefined;
}

export async function waitForCluster({ cluster, timers, id }: Node, options: WaitOptions): Promise<void> {
  const { nodes = [], minMembers = options.nodes ? 1 : 2 } = options;
  const timeoutMs = Duration.toMillis(options.timeout ?? 30_000);
  const isReady = (): boolean =>
    cluster.getMembers().length >= minMembers && nodes.every((nodeId) => cluster.getMember(nodeId));
  if (isReady()) return;
  let unsubscribe = (): void => {};
  const ready = new Promise<void>((resolve) => {
    unsubscribe = cluster.subscribe(() => isReady() && resolve());
  });
  const inTime = await timers.within(timeoutMs, ready);
  unsubscribe();
  if (inTime) return;
  const wanted = `${minMembers} members${nodes.length > 0 ? `, with ${nodes.join(", ")}` : ""}`;
  const message = `The cluster did not reach ${wanted} within ${timeoutMs} ms. It has ${cluster.getMembers().join(", ")}.`;
  throw new TimeoutError(message, { actorId: id, timeoutMs });
}
