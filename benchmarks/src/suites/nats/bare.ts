import { startNats } from "@keelson/dev-servers";
import { connect } from "@nats-io/transport-node";
import type { Contender } from "../../harness/suite.js";
import { startPeer, workloadsOn } from "../cluster-work.js";

/** Request-reply for calls and plain publishing for casts, with JSON both ways. */
export async function contender(): Promise<Contender> {
  const server = await startNats();
  const peer = await startPeer(new URL("./bare-peer.js", import.meta.url), server.url);
  // The client's advice for speed: without it, each request captures a stack trace.
  const client = await connect({ servers: server.url, noAsyncTraces: true });
  return {
    workloads: await workloadsOn({
      call: async (amount) =>
        (await client.request("counter.add", JSON.stringify({ amount }), { timeout: 5000 })).json<number>(),
      cast: (amount) => client.publish("counter.add", JSON.stringify({ amount })),
    }),
    async close() {
      await client.close();
      await peer.kill();
      await server.remove();
    },
  };
}
