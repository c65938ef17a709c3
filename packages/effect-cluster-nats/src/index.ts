import { type ClusterSystem, type ClusterSystemOptions, joinCluster } from "@keelson/effect-cluster";
import { connect } from "./backend.js";
import type { NatsOptions } from "./options.js";

export { connect, type NatsOptions };

export interface NatsSystemOptions<R = never> extends ClusterSystemOptions<R>, NatsOptions {}

/**
 * Starts an actor system that is a node of a cluster on NATS. It rejects with an `AuthenticationError` if the
 * credentials are refused, and with a `TransportError` if there is no server, no JetStream, or a node with the same id.
 *
 * @example
 * const system = await createSystem({ servers: "nats://127.0.0.1:4222", roles: ["worker"] });
 */
export async function createSystem<R = never>(options: NatsSystemOptions<R>): Promise<ClusterSystem<R>> {
  // The system has no use for the two options that may hold secrets.
  const { servers: _servers, connection: _connection, ...rest } = options;
  return joinCluster(await connect(options), rest);
}
