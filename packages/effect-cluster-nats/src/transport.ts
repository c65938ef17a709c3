import type { Transport } from "@keelson/effect-cluster";
import type { Connection } from "./connection.js";
import { explain } from "./failures.js";

/** Frames over core NATS, on one subject for each node. */
export class NatsTransport implements Transport {
  readonly maxFrameBytes: number;
  droppedFrames = 0;
  readonly #connection: Connection;
  readonly #prefix: string;
  #listener: ((frame: Uint8Array) => void) | undefined;

  constructor(connection: Connection, clusterName: string) {
    this.maxFrameBytes = connection.maxPayloadBytes;
    this.#connection = connection;
    this.#prefix = `keelson.${clusterName}.`;
  }

  /** Resolves once the server has accepted the subscription. The client renews it after each outage. */
  async listen(nodeId: string): Promise<void> {
    const { client } = this.#connection;
    let refusal: unknown;
    client.subscribe(this.#prefix + nodeId, {
      callback: (error, message) => {
        if (error) refusal = error;
        else this.#listener?.(message.data);
      },
    });
    await client.flush().catch((error: unknown) => {
      refusal = error;
    });
    if (refusal) throw explain(refusal);
  }

  send(nodeId: string, frame: Uint8Array): void {
    // The client would keep every frame of an outage in memory.
    if (!this.#connection.isOnline) return void this.droppedFrames++;
    try {
      this.#connection.client.publish(this.#prefix + nodeId, frame);
    } catch {
      // The connection is closing, or has moved to a server with a lower max_payload.
      this.droppedFrames++;
    }
  }

  onFrame(listener: (frame: Uint8Array) => void): void {
    this.#listener = listener;
  }
}
