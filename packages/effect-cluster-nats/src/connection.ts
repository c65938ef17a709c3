import type { Logger } from "@keelson/effect-actor";
import { AuthenticationError, TransportError } from "@keelson/effect-cluster";
import { type Authenticator, connect, type NatsConnection } from "@nats-io/transport-node";
import { readAddresses } from "./addresses.js";
import { isCausedBy, messageOf } from "./failures.js";
import type { NatsOptions } from "./options.js";

/** The largest record, of a key and a value that both need escaping throughout, has a little over 24 KiB. */
const LEAST_PAYLOAD_BYTES = 32 * 1024;

/** A connection to NATS that comes back after any outage, and knows whether it is up. */
export class Connection {
  isOnline = true;
  onDisconnect = (): void => {};

  private constructor(
    readonly client: NatsConnection,
    readonly maxPayloadBytes: number,
    readonly inboxPrefix: string,
    log: Logger,
  ) {
    void this.#watch(log);
  }

  static async open(options: NatsOptions, name: string, pingInterval: number, log: Logger): Promise<Connection> {
    const { servers, ...implied } = readAddresses(options.servers);
    const client = await connect({
      name,
      timeout: 3000,
      pingInterval,
      reconnectTimeWait: 200,
      noAsyncTraces: true,
      ...implied,
      ...Object.fromEntries(Object.entries(options.connection ?? {}).filter(([, value]) => value !== undefined)),
      servers,
      authenticator: [options.connection?.authenticator ?? []].flat().map((each) => neverThrowing(each, log)),
      noEcho: false,
      reconnect: true,
      maxReconnectAttempts: -1,
      ignoreAuthErrorAbort: true,
      waitOnFirstConnect: false,
    }).catch((cause: unknown) => {
      throw refusal(servers.join(", "), cause);
    });

    const maxPayloadBytes = client.info?.max_payload ?? LEAST_PAYLOAD_BYTES;
    const inboxPrefix = options.connection?.inboxPrefix ?? "_INBOX";
    if (maxPayloadBytes >= LEAST_PAYLOAD_BYTES) return new Connection(client, maxPayloadBytes, inboxPrefix, log);
    await client.close();
    const advice = `Raise it to at least ${LEAST_PAYLOAD_BYTES}.`;
    throw new TransportError(`The NATS server's max_payload is only ${maxPayloadBytes} bytes. ${advice}`, {});
  }

  async #watch(log: Logger): Promise<void> {
    let lastError = "";
    for await (const status of this.client.status()) {
      if (status.type === "disconnect") {
        this.isOnline = false;
        log.warn("The connection to NATS is lost. Reconnecting.", { server: status.server });
        this.onDisconnect();
      } else if (status.type === "reconnect") {
        this.isOnline = true;
        lastError = "";
        log.info("The connection to NATS is back.", { server: status.server });
      } else if (status.type === "error" && status.error.message !== lastError) {
        lastError = status.error.message;
        log.error("NATS reported an error.", status.error);
      }
    }
    this.isOnline = false;
  }
}

/** The client would close for good at a throw. With no credentials it is only refused, and tries again. */
function neverThrowing(authenticator: Authenticator, log: Logger): Authenticator {
  let isFailing = false;
  return async (...request) => {
    try {
      const credentials = await authenticator(...request);
      isFailing = false;
      return credentials;
    } catch {
      // What it threw may quote a secret.
      if (!isFailing) log.error("The NATS authenticator threw, so it gave no credentials. Check its key or file.");
      isFailing = true;
    }
  };
}

function refusal(hosts: string, cause: unknown): Error {
  if (isCausedBy(cause, "AuthorizationError", "UserAuthenticationExpiredError"))
    return new AuthenticationError(`NATS at ${hosts} refused the credentials: ${messageOf(cause)}.`, {}, { cause });
  const advice = "Start one with `nats-server --jetstream`, or correct `servers` and `connection`.";
  return new TransportError(
    `No NATS server could be reached at ${hosts}: ${messageOf(cause)}. ${advice}`,
    {},
    { cause },
  );
}
