// A datagram is: "K", version, number of locks, 16 random bytes, the encrypted packet, and the locks.
//
// The packet is encrypted once, with a key of its own. That key follows in one lock for each cookie of the sender, so
// nodes at different steps of a rotation need not know each other's step. Each lock authenticates all that precedes the
// locks, so knowing one cookie is no help in forging a datagram for the other.
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import { KEY_BYTES } from "./authenticator.js";
import type { HeldKeys, Keys } from "./keys.js";

export const WIRE_VERSION = 1;
/** Fits the smallest MTU of IPv6, with room for its headers. */
export const DATAGRAM_BYTES = 1200;

const MAGIC = "K".charCodeAt(0);
const SALT_BYTES = 16;
const HEADER_BYTES = 3 + SALT_BYTES;
const TAG_BYTES = 16;
const LOCK_BYTES = KEY_BYTES + TAG_BYTES;
const MOST_LOCKS = 2;

/** The longest packet that fits a datagram. */
export const PACKET_BYTES = DATAGRAM_BYTES - HEADER_BYTES - MOST_LOCKS * LOCK_BYTES;

// No key here is used twice, so no cipher needs a nonce.
const NO_NONCE = Buffer.alloc(16);

const lockKey = (keys: Keys, datagram: Buffer): Buffer =>
  createHmac("sha256", keys.gossip).update(datagram.subarray(0, HEADER_BYTES)).digest();

const crypt = (key: Buffer, bytes: Uint8Array): Buffer => createCipheriv("aes-256-ctr", key, NO_NONCE).update(bytes);

export function seal(packet: Uint8Array, held: HeldKeys): Buffer {
  const packetKey = randomBytes(KEY_BYTES);
  const start = Buffer.of(MAGIC, WIRE_VERSION, held.length);
  const body = Buffer.concat([start, randomBytes(SALT_BYTES), crypt(packetKey, packet)]);
  const locks = held.flatMap((keys) => {
    const cipher = createCipheriv("aes-256-gcm", lockKey(keys, body), NO_NONCE).setAAD(body);
    return [cipher.update(packetKey), cipher.final(), cipher.getAuthTag()];
  });
  return Buffer.concat([body, ...locks]);
}

function unlock(lock: Buffer, body: Buffer, keys: Keys): Buffer | undefined {
  const decipher = createDecipheriv("aes-256-gcm", lockKey(keys, body), NO_NONCE);
  decipher.setAAD(body).setAuthTag(lock.subarray(KEY_BYTES));
  try {
    return Buffer.concat([decipher.update(lock.subarray(0, KEY_BYTES)), decipher.final()]);
  } catch {
    return undefined;
  }
}

/** The packet, or what is wrong with the datagram. */
export function unseal(datagram: Buffer, held: HeldKeys): Buffer | "malformed" | "version" | "cookie" {
  const [magic, version, locks = 0] = datagram;
  if (magic !== MAGIC || datagram.length <= HEADER_BYTES) return "malformed";
  if (version !== WIRE_VERSION) return "version";
  const bodyBytes = datagram.length - locks * LOCK_BYTES;
  if (locks < 1 || locks > MOST_LOCKS || bodyBytes <= HEADER_BYTES || datagram.length > DATAGRAM_BYTES)
    return "malformed";
  const body = datagram.subarray(0, bodyBytes);
  for (let at = bodyBytes; at < datagram.length; at += LOCK_BYTES) {
    for (const keys of held) {
      const packetKey = unlock(datagram.subarray(at, at + LOCK_BYTES), body, keys);
      if (packetKey) return crypt(packetKey, body.subarray(HEADER_BYTES));
    }
  }
  return "cookie";
}
