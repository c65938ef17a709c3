import { isIP } from "node:net";
import type { Member } from "@keelson/effect-cluster";
import { isMember } from "@keelson/effect-cluster/adapter";
import { GOSSIP_OFFSET, parseEndpoint } from "../address.js";
import { isBootId, isCount, readObject } from "../json.js";
import { isCurveKey } from "../security/keys.js";

/** A member, and how to reach it. */
export interface Peer extends Member {
  /** Where it gossips, as `ip:port`. */
  readonly address: string;
  /** The public CURVE key of its inbox, made for this run. */
  readonly serverKey: string;
}

const STATUSES = ["alive", "suspect", "dead", "left"] as const;
export type Status = (typeof STATUSES)[number];

/** What is said of one run of a node. Only that run raises its incarnation, which it does to refute a suspicion. */
export type Rumour = readonly [bootId: string, address: string, incarnation: number, status: Status];

/** An answer repeats the `id` of its question. `relay` is the member on whose behalf a ping is made. */
export type Body =
  | { readonly type: "hello"; readonly id: number }
  | ({ readonly type: "welcome"; readonly id: number } & Pick<Peer, "nodeId" | "roles" | "serverKey">)
  | { readonly type: "ping"; readonly id: number; readonly digest: number; readonly relay?: string | undefined }
  | { readonly type: "ping-request"; readonly id: number; readonly target: string }
  | { readonly type: "ack"; readonly id: number; readonly relay?: string | undefined };

export type Packet = Body & {
  /** What the sender says of itself. */
  readonly from: Rumour;
  /** The `bootId` that this is for. Only a hello has none. */
  readonly to: string | null;
  /** Rises with each packet that the sender makes. */
  readonly count: number;
  readonly rumours: readonly Rumour[];
};

/** Every field is ASCII, so this is also the size in bytes. */
export const sizeOf = (part: Packet | Rumour): number => JSON.stringify(part).length;

export const encodePacket = (packet: Packet): Buffer => Buffer.from(JSON.stringify(packet));

function isRumour(value: unknown): value is Rumour {
  if (!Array.isArray(value) || value.length !== 4) return false;
  const [bootId, address, incarnation, status] = value;
  const { host = "", port = 0 } = parseEndpoint(address) ?? {};
  return (
    isBootId(bootId) && isIP(host) > 0 && port > GOSSIP_OFFSET && isCount(incarnation) && STATUSES.includes(status)
  );
}

function hasBody(fields: Readonly<Record<string, unknown>>, bootId: string): boolean {
  const { type, to, relay } = fields;
  if (type === "hello") return to === null;
  if (!isBootId(to) || (relay !== undefined && !isBootId(relay))) return false;
  switch (type) {
    case "welcome":
      return isMember({ ...fields, bootId }) && isCurveKey(fields.serverKey);
    case "ping":
      return isCount(fields.digest);
    case "ping-request":
      return isBootId(fields.target);
    default:
      return type === "ack";
  }
}

export function decodePacket(bytes: Buffer): Packet | undefined {
  const fields = readObject(bytes);
  const { from, id, count, rumours } = fields;
  const framed = isRumour(from) && isCount(id) && isCount(count) && Array.isArray(rumours) && rumours.every(isRumour);
  return framed && hasBody(fields, from[0]) ? (fields as unknown as Packet) : undefined;
}
