// Requests and replies as JSON over a DEALER socket with CURVE. It has no deadlines, retries or flow control.
import { curveKeyPair, Dealer } from "zeromq";
import type { Contender } from "../../harness/suite.js";
import { startPeer, workloadsOn } from "../cluster-work.js";

/** With no limit and no wait, a send is done before it returns, so sends need no queue to keep them from overlapping. */
export const UNBOUNDED = { sendHighWaterMark: 0, sendTimeout: 0, linger: 0 } as const;

export async function start(): Promise<Contender> {
  const peer = await startPeer(new URL("./bare-peer.js", import.meta.url));
  const [endpoint = "", curveServerKey = ""] = peer.greeting.split(" ");
  const { publicKey, secretKey } = curveKeyPair();
  const socket = new Dealer({ ...UNBOUNDED, curveServerKey, curvePublicKey: publicKey, curveSecretKey: secretKey });
  socket.connect(endpoint);

  const waiting = new Map<number, (count: number) => void>();
  let lastId = 0;
  const reading = (async () => {
    for await (const [reply] of socket) {
      const { id, count } = JSON.parse(String(reply));
      waiting.get(id)?.(count);
      waiting.delete(id);
    }
  })();

  return {
    workloads: await workloadsOn({
      call: (amount) =>
        new Promise((resolve) => {
          waiting.set(++lastId, resolve);
          void socket.send(JSON.stringify({ id: lastId, amount }));
        }),
      cast: (amount) => void socket.send(JSON.stringify({ amount })),
    }),
    async close() {
      socket.close();
      await Promise.all([reading, peer.kill()]);
    },
  };
}
