import { isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Context, curveKeyPair, Pull } from "zeromq";
import { bindError, type Endpoint, formatEndpoint } from "../address.js";
import type { Warnings } from "../warnings.js";
import { BUFFERED_MESSAGES, MESSAGE_BYTES, SOCKET_OPTIONS } from "./limits.js";

/** ZeroMQ frees a port on another thread, some time after its socket was closed. */
const BIND_PATIENCE_MILLIS = 500;
const BIND_RETRY_MILLIS = 5;
/** CURVE's own bytes count towards the size limit. */
const CURVE_OVERHEAD = 64;

/** The socket that every other node writes to. */
export class Inbox {
  // Made for this run and told to the others by gossip. So it need not change with the cookie, and what was meant for an
  // earlier run on this port cannot get in.
  readonly #keys = curveKeyPair();
  #socket: Pull | undefined = undefined;
  #listening = false;
  onMessage: (message: Buffer) => void = () => {};

  constructor(
    private readonly context: Context,
    private readonly endpoint: Endpoint,
    private readonly warnings: Warnings,
  ) {}

  get serverKey(): string {
    return this.#keys.publicKey;
  }

  get isListening(): boolean {
    return this.#listening;
  }

  /** Starts to listen. If it did already, this first cuts every connection, so that each has to show its key again. */
  async open(): Promise<void> {
    this.close();
    const socket = new Pull({
      ...SOCKET_OPTIONS,
      context: this.context,
      ipv6: isIPv6(this.endpoint.host),
      receiveHighWaterMark: BUFFERED_MESSAGES,
      maxMessageSize: MESSAGE_BYTES + CURVE_OVERHEAD,
      curveServer: true,
      curveSecretKey: this.#keys.secretKey,
      zapDomain: "keelson",
    });
    this.#socket = socket;
    for (let waited = 0; !socket.closed; waited += BIND_RETRY_MILLIS) {
      try {
        socket.bindSync(`tcp://${formatEndpoint(this.endpoint)}`);
        this.#listening = true;
        void this.#read(socket);
        return;
      } catch (error) {
        const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
        if (!inUse || waited >= BIND_PATIENCE_MILLIS) throw bindError("TCP", this.endpoint, error);
      }
      await sleep(BIND_RETRY_MILLIS);
    }
  }

  /** As `open`, but keeps trying until it works or the inbox is closed. */
  reopen(): void {
    const opening = this.open();
    const socket = this.#socket;
    opening.catch(async (error: Error) => {
      this.warnings.warn("listen", error.message);
      await sleep(BIND_PATIENCE_MILLIS);
      if (socket && socket === this.#socket) this.reopen();
    });
  }

  close(): void {
    this.#socket?.close();
    this.#socket = undefined;
    this.#listening = false;
  }

  async #read(socket: Pull): Promise<void> {
    while (!socket.closed) {
      try {
        const [message] = await socket.receive();
        if (message && !socket.closed) this.onMessage(message);
      } catch (error) {
        if (!socket.closed) this.warnings.warn("listen", `A message could not be read: ${(error as Error).message}`);
      }
    }
  }
}
