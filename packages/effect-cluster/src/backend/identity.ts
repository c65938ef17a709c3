import { randomBytes } from "node:crypto";
import type { Member } from "./backend.js";

export interface Identity {
  /** Unique among the running nodes: 1 to 64 letters, digits, `_` and `-`. Default: a random one. */
  readonly nodeId?: string | undefined;
  /** What this node is for. Up to 8, each of 1 to 32 letters, digits, `_` and `-`. */
  readonly roles?: readonly string[] | undefined;
}

const MOST_ROLES = 8;

const isToken = (value: unknown, longest: number): value is string =>
  typeof value === "string" && value.length <= longest && /^[\w-]+$/.test(value);

const areRoles = (roles: unknown): roles is readonly string[] =>
  Array.isArray(roles) && roles.length <= MOST_ROLES && roles.every((role) => isToken(role, 32));

/** Whether something from the network describes a member. If so, its ids are safe in subjects, keys and logs. */
export function isMember(value: unknown): value is Member {
  const { nodeId, bootId, roles } = (value ?? {}) as Partial<Member>;
  return isToken(nodeId, 64) && isToken(bootId, 16) && areRoles(roles);
}

/** Checks a node's options, and names this run of it. */
export function identify({ nodeId = `node-${randomBytes(4).toString("hex")}`, roles = [] }: Identity): Member {
  if (!isToken(nodeId, 64))
    throw new RangeError(`nodeId must be 1 to 64 letters, digits, "_" and "-", but is ${JSON.stringify(nodeId)}.`);
  if (!areRoles(roles)) {
    const rule = `a list of up to ${MOST_ROLES} names, each of 1 to 32 letters, digits, "_" and "-"`;
    throw new RangeError(`roles must be ${rule}, but is ${JSON.stringify(roles)}.`);
  }
  return { nodeId, bootId: randomBytes(6).toString("base64url"), roles: [...roles] };
}
