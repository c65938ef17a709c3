import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import { bindError, type Endpoint, formatEndpoint, parseEndpoint } from "../address.js";
import { Conditions } from "../conditions.js";
import type { Ring } from "../security/keyring.js";
import { seal, unseal, WIRE_VERSION } from "../security/seal.js";
import type { Warnings } from "../warnings.js";
import { decodePacket, encodePacket, type Packet } from "./packet.js";

/** Sends can queue up behind slow look-ups of seeds' names. */
const MOST_UNSENT = 4096;
const FLUSH_MILLIS = 20;

const REASONS = {
  cookie: "it was made with another cookie or salt. All nodes of a cluster need the same ones.",
  version: `it is not in version ${WIRE_VERSION} of the wire format.`,
  malformed: "it is not Keelson gossip.",
  replay: "it has been here before.",
};

/** The UDP socket, which carries sealed packets. */
export class Datagrams {
  readonly #conditions = new Conditions();
  #unsent = 0;
  #closed = false;

  private constructor(
    private readonly socket: Socket,
    private readonly ring: Ring,
    private readonly warnings: Warnings,
  ) {
    socket.on("error", ({ message }) => warnings.warn("listen", `The gossip socket reports: ${message}.`));
  }

  static async bind(endpoint: Endpoint, ring: Ring, warnings: Warnings): Promise<Datagrams> {
    const socket = createSocket(isIPv6(endpoint.host) ? "udp6" : "udp4");
    try {
      // Without `exclusive`, the workers of `node:cluster` would share the port.
      await once(socket.bind({ address: endpoint.host, port: endpoint.port, exclusive: true }), "listening");
    } catch (error) {
      socket.close();
      throw bindError("UDP", endpoint, error);
    }
    return new Datagrams(socket, ring, warnings);
  }

  /** `receive` says whether the packet was new. */
  listen(receive: (packet: Packet) => boolean): void {
    const take = (datagram: Buffer): keyof typeof REASONS | undefined => {
      const bytes = unseal(datagram, this.ring.held());
      if (typeof bytes === "string") return bytes;
      const packet = decodePacket(bytes);
      if (packet === undefined) return "malformed";
      return receive(packet) ? undefined : "replay";
    };
    this.socket.on("message", (datagram, { address: host, port }) => {
      const fault = this.#closed ? undefined : take(datagram);
      if (fault)
        this.warnings.warn(fault, `Refused a packet from ${formatEndpoint({ host, port })}: ${REASONS[fault]}`);
    });
  }

  send(address: string, packet: Packet): void {
    const endpoint = parseEndpoint(address);
    if (endpoint === undefined || this.#closed || this.#unsent >= MOST_UNSENT) return;
    this.#unsent++;
    this.socket.send(seal(encodePacket(packet), this.ring.held()), endpoint.port, endpoint.host, (error) => {
      this.#unsent--;
      this.#conditions.check();
      if (error) this.warnings.warn("send", `Could not send gossip to ${address}: ${error.message}.`);
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#conditions.until(() => this.#unsent === 0, FLUSH_MILLIS);
    await once(this.socket.close(), "close");
  }
}
