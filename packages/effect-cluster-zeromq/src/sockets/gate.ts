import { Context, Router } from "zeromq";
import { KEY_BYTES } from "../security/authenticator.js";
import type { Ring } from "../security/keyring.js";
import { toZ85 } from "../security/keys.js";
import type { Warnings } from "../warnings.js";

/** Where ZeroMQ asks whether a client may come in (ZAP, its RFC 27). There is one for each context. */
const ZAP_ADDRESS = "inproc://zeromq.zap.01";

// zeromq.js keeps a context's threads until the process ends, so the next node takes over that of a closed one.
const spareContexts: Context[] = [];

/** A node's own ZeroMQ context, which lets in only clients whose key comes from a cookie on the ring. */
export class Gate {
  readonly context = spareContexts.pop() ?? new Context({ blocky: false });
  readonly #requests = new Router({ context: this.context, linger: 0, sendTimeout: 0 });

  constructor(
    private readonly ring: Ring,
    private readonly warnings: Warnings,
  ) {
    this.#requests.bindSync(ZAP_ADDRESS);
    this.#serve().catch((error: Error) => {
      if (!this.#requests.closed) warnings.warn("listen", `New connections cannot be checked: ${error.message}.`);
    });
  }

  /** To be called once the context's other sockets are closed. */
  close(): void {
    // Closing alone would free the address only later, perhaps after the next node has asked for it. To ZeroMQ this
    // is the same as unbinding; the `unbindSync` of zeromq.js 6.8 binds instead.
    this.#requests.disconnect(ZAP_ADDRESS);
    this.#requests.close();
    spareContexts.push(this.context);
  }

  async #serve(): Promise<void> {
    for await (const request of this.#requests) {
      const [route = "", , version = "", id = "", , address, , , key] = request;
      const offered = key?.length === KEY_BYTES && toZ85(key);
      const known = this.ring.held().some(({ client }) => client.publicKey === offered);
      if (!known) {
        const reason = "its key comes from a cookie that this node does not have.";
        this.warnings.warn("client-key", `Refused a connection from ${address}: ${reason}`);
      }
      await this.#requests.send([route, "", version, id, known ? "200" : "400", "", "", ""]);
    }
  }
}
