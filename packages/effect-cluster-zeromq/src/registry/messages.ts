import { isBootId, isCount, readObject } from "../json.js";

/** One node's bid for a key. */
export interface Bid {
  readonly value: string;
  /** Above that of every bid that its node had heard of. */
  readonly generation: number;
}

/** A bid of the sender, or a key for which it no longer has one. */
export type Change = readonly [key: string, value: string, generation: number] | readonly [key: string];

export interface Batch {
  readonly type: "batch";
  readonly id: number;
  /** The batch that this one builds on. With 0, it begins a list of all of the sender's bids. */
  readonly after: number;
  readonly changes: readonly Change[];
  /** The sender's version that the receiver now has. It is 0 until a list of all bids is complete. */
  readonly through: number;
}

export type Body =
  | Batch
  /** `version` is the sender's own, so that the other side knows what is still on its way. */
  | { readonly type: "ack"; readonly id: number; readonly version: number }
  /** Asks for all bids. */
  | { readonly type: "restart" };

/** With the `bootId` of its sender. */
export type Message = Body & { readonly from: string };

export const encodeMessage = (message: Message): Buffer => Buffer.from(JSON.stringify(message));

const isChange = (change: unknown): change is Change =>
  Array.isArray(change) &&
  typeof change[0] === "string" &&
  (change.length === 1 || (change.length === 3 && typeof change[1] === "string" && isCount(change[2])));

export function decodeMessage(bytes: Buffer): Message | undefined {
  const fields = readObject(bytes);
  const { type, from, id, after, changes, through, version } = fields;
  const isBatch = [id, after, through].every(isCount) && Array.isArray(changes) && changes.every(isChange);
  const valid = type === "batch" ? isBatch : type === "ack" ? isCount(id) && isCount(version) : type === "restart";
  return valid && isBootId(from) ? (fields as unknown as Message) : undefined;
}
