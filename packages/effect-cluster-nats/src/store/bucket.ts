import { TransportError } from "@keelson/effect-cluster";
import {
  AckPolicy,
  DeliverPolicy,
  DiscardPolicy,
  type JetStreamClient,
  type JetStreamManager,
  jetstreamManager,
  type StreamInfo,
} from "@nats-io/jetstream";
import { createInbox, headers, nanos } from "@nats-io/transport-node";
import type { Connection } from "../connection.js";
import { CODES, explain, hasCode, isCausedBy, NO_JETSTREAM, Unavailable } from "../failures.js";
import type { Settings } from "../options.js";
import { PATIENCE_MS } from "../waiting.js";
import { absent, type ClaimRecord, decode, type Entry, encode, type MemberRecord, type NOTHING } from "./records.js";

/**
 * The cluster's key-value bucket. It speaks to the stream underneath, because the client's key-value API reads from
 * replicas that may lag, does not give the revision of a delete, and resumes a watch past what it has missed.
 */
export class Bucket {
  readonly stream: string;
  readonly #prefix: string;
  readonly #replicas: number;
  readonly #connection: Connection;
  readonly #manager: JetStreamManager;
  readonly #client: JetStreamClient;

  private constructor(connection: Connection, manager: JetStreamManager, { clusterName, replicas }: Settings) {
    this.stream = `KV_keelson-${clusterName}`;
    this.#prefix = `$KV.keelson-${clusterName}.`;
    this.#replicas = replicas;
    this.#connection = connection;
    this.#manager = manager;
    this.#client = manager.jetstream();
  }

  static async on(connection: Connection, settings: Settings): Promise<Bucket> {
    // The two packages of the client are released apart, so each may have its own version of this type.
    const client = connection.client as unknown as Parameters<typeof jetstreamManager>[0];
    const manager = await jetstreamManager(client, { checkAPI: false, timeout: PATIENCE_MS });
    return new Bucket(connection, manager, settings);
  }

  /** Makes the bucket if it is missing, and refuses one that is set up to lose records. Gives its number of replicas. */
  async ensure(): Promise<number> {
    const { config } = await this.#ask(() =>
      this.#manager.streams.info(this.stream).catch((cause: unknown) => {
        if (hasCode(cause, CODES.noStream)) return this.#create();
        throw isCausedBy(cause, "NoResponders") ? new TransportError(NO_JETSTREAM, {}, { cause }) : cause;
      }),
    );
    if (config.max_msgs_per_subject === 1 && config.max_age === 0 && !config.deny_delete) return config.num_replicas;
    const rule = "must keep one message for each subject, have no max_age, and allow deletes";
    throw new TransportError(`The stream ${this.stream} ${rule}. Remove it, and the first node will make it.`, {});
  }

  #create(): Promise<StreamInfo> {
    return this.#manager.streams.add({
      name: this.stream,
      subjects: [`${this.#prefix}>`],
      num_replicas: this.#replicas,
      max_msgs_per_subject: 1,
      discard: DiscardPolicy.New,
      allow_rollup_hdrs: true,
    });
  }

  /** The revision of the latest write, or 0 if the bucket is empty. */
  async latestRevision(): Promise<number> {
    const { state } = await this.#ask(() => this.#manager.streams.info(this.stream));
    return state.messages === 0 ? 0 : state.last_seq;
  }

  /** Asks the leader. */
  async read(key: string): Promise<Entry> {
    const query = { last_by_subj: this.#prefix + key };
    const message = await this.#ask(() => this.#manager.streams.getMessage(this.stream, query));
    return message ? { key, revision: message.seq, content: decode(key, message.string()) } : absent(key);
  }

  /** Writes if the key is still at that revision. Gives the new revision, or `undefined` if another write came first. */
  replace(
    { key, revision }: Pick<Entry, "key" | "revision">,
    content: MemberRecord | ClaimRecord | typeof NOTHING,
    timeout = PATIENCE_MS,
  ): Promise<number | undefined> {
    const options = { expect: { lastSubjectSequence: revision }, headers: headers(), timeout };
    if (content.type === "nothing") options.headers.set("KV-Operation", "DEL");
    return this.#ask(() =>
      this.#client.publish(this.#prefix + key, content.type === "nothing" ? "" : encode(content), options).then(
        ({ seq }) => seq,
        (error: unknown) => (hasCode(error, CODES.lostRace) ? undefined : Promise.reject(error)),
      ),
    );
  }

  /** Removes one revision without a trace, so nobody who follows the bucket is told. */
  async erase(revision: number): Promise<void> {
    await this.#ask(() =>
      this.#manager.streams
        .deleteMessage(this.stream, revision, false)
        .catch((error: unknown) => hasCode(error, CODES.noMessage) || Promise.reject(error)),
    );
  }

  /**
   * Passes on every entry, oldest first, and then each write. It calls `onGap` if one went missing on the way. Resolves
   * to a function that stops it, after which the server drops the consumer.
   */
  follow(onEntry: (entry: Entry) => void, onGap: () => void): Promise<() => void> {
    return this.#ask(async () => {
      const deliver_subject = createInbox(this.#connection.inboxPrefix);
      const consumer = await this.#client.consumers.getBoundPushConsumer({ deliver_subject });
      let expected = 1;
      const messages = await consumer.consume({
        callback: (message) => {
          if (message.info.deliverySequence !== expected++) return onGap();
          const key = message.subject.slice(this.#prefix.length);
          onEntry({ key, revision: message.seq, content: decode(key, message.string()) });
        },
      });
      const stop = (): void => messages.stop();
      await this.#manager.consumers
        .add(this.stream, {
          deliver_subject,
          deliver_policy: DeliverPolicy.All,
          ack_policy: AckPolicy.None,
          flow_control: true,
          idle_heartbeat: nanos(5000),
          mem_storage: true,
          num_replicas: 1,
        })
        .catch((error: unknown) => {
          stop();
          throw error;
        });
      return stop;
    });
  }

  async #ask<Answer>(request: () => Promise<Answer>): Promise<Answer> {
    if (!this.#connection.isOnline) throw new Unavailable("the connection is down");
    try {
      return await request();
    } catch (error) {
      throw explain(error);
    }
  }
}
