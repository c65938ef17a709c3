// Nodes in the test's own process, on real sockets.
import { type LogEntry, loggerConfig } from "@keelson/effect-actor";
import { connect, type ZeroMQOptions } from "@keelson/effect-cluster-zeromq";
import { onTestFinished, vi } from "vitest";
import { reservePort, seedAt } from "./ports.js";

export const COOKIE = "the first cookie of the tests";
export const NEW_COOKIE = "the second cookie of the tests";

/** For tests that wait for a death. The others keep the default, so that a busy machine kills nobody. */
export const QUICK = { probeInterval: 100, suspicionTimeout: 1000 };

export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

export function captureLogs(): LogEntry[] {
  const entries: LogEntry[] = [];
  loggerConfig.handler = (entry) => void entries.push(entry);
  onTestFinished(() => {
    loggerConfig.handler = undefined;
  });
  return entries;
}

export async function startNode(options: Partial<ZeroMQOptions> = {}) {
  const port = options.port ?? (await reservePort());
  const backend = await connect({ cookie: COOKIE, ...options, port });
  onTestFinished(() => backend.close(1000));
  const frames: Buffer[] = [];
  const events: string[] = [];
  backend.transport.onFrame((frame) => frames.push(Buffer.from(frame)));
  backend.cluster.subscribe(({ type, member }) => events.push(`${type} ${member.nodeId}`));
  return { ...backend, nodeId: backend.cluster.nodeId, port, seed: seedAt(port), frames, events };
}

export type TestNode = Awaited<ReturnType<typeof startNode>>;

/** Nodes that know each other, with the first as their seed. */
export async function startCluster<const Ids extends string[]>(nodeIds: Ids, options: Partial<ZeroMQOptions> = {}) {
  const nodes: TestNode[] = [];
  for (const nodeId of nodeIds)
    nodes.push(await startNode({ ...options, nodeId, seedNodes: nodes[0] ? [nodes[0].seed] : [] }));
  await eventually(() => {
    if (nodes.some(({ cluster }) => cluster.getMembers().length < nodes.length))
      throw new Error("Not all have joined.");
  });
  return nodes as { [Index in keyof Ids]: TestNode };
}
