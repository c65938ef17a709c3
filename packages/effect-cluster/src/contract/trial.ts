import { deepStrictEqual } from "node:assert";
import { setTimeout } from "node:timers/promises";
import type { Backend } from "../backend/backend.js";
import type { Identity } from "../backend/identity.js";
import type { ClusterSystemOptions } from "../options.js";
import { type ClusterSystem, joinCluster } from "../system.js";

export type Connect = (identity: Identity) => Backend | Promise<Backend>;

export type Cases = Readonly<Record<string, (trial: Trial) => Promise<void>>>;

/** Only a broken promise takes this long. */
const PATIENCE_MS = 20_000;

/** Waits until `read` gives this. */
export async function eventually(read: () => unknown, expected: unknown): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  for (;;) {
    try {
      return deepStrictEqual(await read(), expected);
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await setTimeout(10);
    }
  }
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** The nodes of one case, which are closed when it ends. */
export class Trial {
  private readonly opened: Backend[] = [];
  private readonly started: ClusterSystem[] = [];

  constructor(private readonly connect: Connect) {}

  async backend(nodeId: string, roles?: readonly string[]): Promise<Backend> {
    const backend = await this.connect({ nodeId, roles });
    this.opened.push(backend);
    return backend;
  }

  /** The nodes "a" and "b", once they know each other. */
  async backends(): Promise<[Backend, Backend]> {
    const pair: [Backend, Backend] = [await this.backend("a"), await this.backend("b", ["worker"])];
    for (const { cluster } of pair) await eventually(() => cluster.getMembers(), ["a", "b"]);
    return pair;
  }

  /** Another node, once it and all the others know each other. */
  async system(nodeId: string, options: ClusterSystemOptions = {}): Promise<ClusterSystem> {
    const system = await joinCluster(await this.backend(nodeId, options.roles), options);
    this.started.push(system);
    const running = this.started.filter((each) => each.isRunning());
    const nodes = running.map((each) => each.nodeId);
    for (const each of running) await each.waitForCluster({ nodes });
    return system;
  }

  async systems(options: ClusterSystemOptions = {}): Promise<[ClusterSystem, ClusterSystem]> {
    return [await this.system("a", options), await this.system("b", { ...options, roles: ["worker"] })];
  }

  async close(): Promise<void> {
    for (const system of this.started) await system.shutdown();
    for (const backend of this.opened) await backend.close(1000);
  }
}
