import { type ClusterSystem, type ClusterSystemOptions, joinCluster } from "@keelson/effect-cluster";
import { connect } from "./connect.js";
import type { NetworkOptions } from "./options.js";
import type { Keyring } from "./security/keyring.js";

export interface ZeroMQSystemOptions<R = never> extends ClusterSystemOptions<R>, NetworkOptions {
  /** Changes nothing. It is taken so that a libeam program runs as it is. */
  readonly type?: "distributed" | undefined;
}

export type ZeroMQSystem<R = never> = ClusterSystem<R> & { readonly keyring: Keyring };

/**
 * Starts a node. When it resolves, the node knows the members and names of those seeds that answer within a second. To
 * wait for more, use `ready`.
 *
 * @example
 * const system = await createSystem({ port: 5010, seedNodes: ["127.0.0.1:5002"], cookie });
 */
export async function createSystem<R = never>(options: ZeroMQSystemOptions<R>): Promise<ZeroMQSystem<R>> {
  if ((options?.type ?? "distributed") !== "distributed") {
    const advice = "For a system in one process, import createSystem from @keelson/effect-actor.";
    throw new RangeError(`type must be "distributed", but is ${JSON.stringify(options.type)}. ${advice}`);
  }
  const backend = await connect(options);
  // The secrets go no further than the keyring.
  const { cookie: _cookie, auth: _auth, ...rest } = options;
  return Object.assign(await joinCluster(backend, rest), { keyring: backend.keyring });
}
