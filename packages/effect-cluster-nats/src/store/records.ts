// The stored format. The README describes it, and a change needs a new FORMAT.
import { createHash } from "node:crypto";
import type { Claim, Member } from "@keelson/effect-cluster";
import { isMember } from "@keelson/effect-cluster/adapter";
import { isLease } from "../options.js";

const FORMAT = 1;

/** A node's lease. The session names one admission: once it has left the bucket, it never comes back. */
export interface MemberRecord extends Member {
  readonly type: "member";
  readonly session: string;
  readonly leaseMs: number;
}

/** It counts only while its holder's record has the same session. */
export interface ClaimRecord extends Claim {
  readonly type: "claim";
  readonly key: string;
  readonly session: string;
}

export type Content = MemberRecord | ClaimRecord | { readonly type: "nothing" | "malformed" | "newer" };

/** What the bucket has under a key. The revision is 0 if there is not even a delete marker. */
export interface Entry<Of extends Content = Content> {
  readonly key: string;
  readonly revision: number;
  readonly content: Of;
}

export const NOTHING = { type: "nothing" } as const;

export const absent = (key: string): Entry => ({ key, revision: 0, content: NOTHING });

export const memberKey = (nodeId: string): string => `member.${nodeId}`;

/** Hashed as UTF-16, because UTF-8 would turn all lone surrogates into one character. */
export const claimKey = (key: string): string =>
  `claim.${createHash("sha256").update(key, "utf16le").digest("base64url")}`;

export const encode = (record: MemberRecord | ClaimRecord): string => JSON.stringify({ format: FORMAT, ...record });

function parse(text: string): Readonly<Record<string, unknown>> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

const isText = (value: unknown): value is string => typeof value === "string";

/** Never throws. A record is accepted only under the key that is its own. */
export function decode(storedAs: string, text: string): Content {
  if (text === "") return NOTHING;
  const fields = parse(text);
  const { format, type, session, leaseMs, key, value, holder } = fields;
  if (typeof format === "number" && format > FORMAT) return { type: "newer" };
  if (format !== FORMAT || !isText(session)) return { type: "malformed" };
  if (type === "member" && isMember(fields) && isLease(leaseMs) && storedAs === memberKey(fields.nodeId))
    return { type, nodeId: fields.nodeId, bootId: fields.bootId, roles: fields.roles, session, leaseMs };
  if (type === "claim" && isText(key) && isText(value) && isText(holder) && storedAs === claimKey(key))
    return { type, key, value, holder, session };
  return { type: "malformed" };
}
