// A frame is one JSON array in UTF-8: the version, the fields of `Header` in order, and a list of messages.
import { expect, isCount, isText } from "./malformed.js";

export const WIRE_VERSION = 1;

/** More than any header takes, with what a message has around its target and its content. */
export const OVERHEAD_BYTES = 1024;

/** What one end of a channel tells the other in each frame. */
export interface Stamp {
  /** Raised by whichever end gives up on the channel. Frames of earlier generations are void. */
  readonly generation: number;
  /** From 1, or 0 in a frame with no messages. */
  readonly sequence: number;
  /** The last sequence number received, or -1 in a greeting. */
  readonly received: number;
  /** On the sender's monotonic clock, in whole milliseconds. */
  readonly sentAt: number;
}

export interface Frame extends Stamp {
  readonly from: string;
  readonly fromBoot: string;
  readonly toBoot: string;
  readonly messages: readonly unknown[];
}

/** The part of a header that is the same for all frames between two nodes. Ids need no escaping. */
export const prefixFor = (from: string, fromBoot: string, toBoot: string): string =>
  `[${WIRE_VERSION},"${from}","${fromBoot}","${toBoot}",`;

export const writeFrame = (prefix: string, stamp: Stamp, body: string): Uint8Array =>
  Buffer.from(`${prefix}${stamp.generation},${stamp.sequence},${stamp.received},${stamp.sentAt},[${body}]]`);

export function readFrame(bytes: Uint8Array, maxBytes: number): Frame {
  expect(bytes.length <= maxBytes, "a smaller frame");
  const fields: unknown = JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString());
  expect(Array.isArray(fields) && fields[0] === WIRE_VERSION, `wire version ${WIRE_VERSION}`);
  const [, from, fromBoot, toBoot, generation, sequence, received, sentAt, messages] = fields;
  expect(isText(from) && isText(fromBoot) && isText(toBoot), "node ids");
  expect(isCount(generation) && isCount(sequence) && isCount(sentAt), "counts");
  expect(received === -1 || isCount(received), "an acknowledgement");
  expect(Array.isArray(messages), "messages");
  return { from, fromBoot, toBoot, generation, sequence, received, sentAt, messages };
}
