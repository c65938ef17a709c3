import { isAscii } from "node:buffer";
import { isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Context, Push } from "zeromq";
import { formatEndpoint, GOSSIP_OFFSET, parseEndpoint } from "../address.js";
import type { Peer } from "../gossip/packet.js";
import type { Ring } from "../security/keyring.js";
import type { Warnings } from "../warnings.js";
import { BUFFERED_MESSAGES, ENTRY_BYTES, QUEUE_BYTES, SOCKET_OPTIONS } from "./limits.js";

/** A socket that has taken nothing for this long is replaced: ZeroMQ may not try again once its key was refused. */
const STALL_MILLIS = 2000;
const RETRY_MILLIS = 100;
/** How long a socket that is replaced on purpose may go on sending what it has taken. */
const HANDOVER_MILLIS = 250;

// zeromq.js lends ZeroMQ a buffer of over 128 bytes, and wakes the event loop to take it back. It copies a string, which
// made a round trip 20 µs faster at every size that was tried, up to 8 KB.
const cheapestForm = (message: Buffer): Buffer | string =>
  message.length > 128 && message.length <= 8192 && isAscii(message) ? message.toString("latin1") : message;

/** The only one to write to a peer's socket, which takes one send at a time. It keeps the order, and has a bound. */
export class Writer {
  #socket: Push | undefined = undefined;
  #queue: Buffer[] = [];
  /** Of the queue and of what is being sent, so it is zero only while nothing is. */
  #bytes = 0;
  /** Each one moves on to the next cookie on the ring, for a peer that lacks the one in use. */
  #failures = 0;
  #closed = false;

  constructor(
    private readonly peer: Peer,
    private readonly context: Context,
    private readonly ring: Ring,
    private readonly warnings: Warnings,
  ) {}

  /** Drops the message if the queue is full. */
  write(message: Buffer): void {
    const idle = this.#bytes === 0;
    const bytes = this.#bytes + message.length + ENTRY_BYTES;
    if (bytes > QUEUE_BYTES) return;
    this.#bytes = bytes;
    this.#queue.push(message);
    if (idle) void this.#drain();
  }

  /** The next message goes over a new connection, made with the cookie in use. */
  reconnect(): void {
    this.#failures = 0;
    if (this.#socket) this.#socket.linger = HANDOVER_MILLIS;
    this.#hangUp();
  }

  close(): void {
    this.#closed = true;
    this.#hangUp();
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      const messages = this.#queue;
      this.#queue = [];
      for (const message of messages) {
        try {
          await (this.#socket?.send(cheapestForm(message)) ?? this.#sendPatiently(message));
        } catch {
          await this.#sendPatiently(message);
        }
        this.#bytes -= message.length + ENTRY_BYTES;
      }
    }
  }

  /** Waits for a connection and for room. Sockets do not wait otherwise, which spares each send a system call. */
  async #sendPatiently(message: Buffer): Promise<void> {
    while (!this.#closed) {
      let socket: Push | undefined;
      try {
        socket = this.#socket ?? this.#dial();
        socket.sendTimeout = STALL_MILLIS;
        await socket.send(message);
        if (socket === this.#socket) socket.sendTimeout = 0;
        return;
      } catch (error) {
        const wasReplaced = socket !== undefined && socket !== this.#socket;
        if (!wasReplaced) await this.#recover(error as NodeJS.ErrnoException);
      }
    }
  }

  #recover({ code, message }: NodeJS.ErrnoException): Promise<void> {
    const reason = code === "EAGAIN" ? "It is down or stalled, or its TCP port cannot be reached" : message;
    this.warnings.warn("send", `The node ${this.peer.nodeId} takes no messages. ${reason}.`);
    this.#failures++;
    this.#hangUp();
    return sleep(RETRY_MILLIS);
  }

  #dial(): Push {
    const { host = "", port = 0 } = parseEndpoint(this.peer.address) ?? {};
    const held = this.ring.held();
    const { client } = held[this.#failures % held.length] ?? held[0];
    this.#socket = new Push({
      ...SOCKET_OPTIONS,
      context: this.context,
      ipv6: isIPv6(host),
      // Take messages only once the handshake has passed. Until then they stay in our queue, where none is lost.
      immediate: true,
      sendHighWaterMark: BUFFERED_MESSAGES,
      reconnectInterval: 10,
      reconnectMaxInterval: 500,
      curveServerKey: this.peer.serverKey,
      curvePublicKey: client.publicKey,
      curveSecretKey: client.secretKey,
    });
    this.#socket.connect(`tcp://${formatEndpoint({ host, port: port - GOSSIP_OFFSET })}`);
    return this.#socket;
  }

  #hangUp(): void {
    const socket = this.#socket;
    // Closing settles a waiting send, and can run what waits for it before it returns.
    this.#socket = undefined;
    socket?.close();
  }
}
