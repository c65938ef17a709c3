import { createHash, timingSafeEqual } from "node:crypto";
import bcrypt from "bcrypt";
import { HashTooCostlyError, InvalidHashError } from "../errors.js";
import { limits } from "../limits.js";
import type { StoredHash } from "./stored-hash.js";

const LAYOUT = /^\$2[aby]\$(0[4-9]|[12]\d|3[01])\$([./A-Za-z\d]{22})([./A-Za-z\d]{31})$/;
const KEY_BYTES = 72;
const STATE_KIB = 4;

export function parseBcrypt(text: string): StoredHash {
  const [, cost, salt, digest] = LAYOUT.exec(text) ?? [];
  if (!cost || !salt || !digest) {
    throw new InvalidHashError(
      "a bcrypt hash has 60 characters, starts with $2a$, $2b$ or $2y$, and has a cost from 04 to 31",
    );
  }
  return {
    memory: STATE_KIB,
    assertAffordable() {
      if (Number(cost) <= limits.maxBcryptCost) return;
      throw new HashTooCostlyError("bcrypt cost", Number(cost), "maxBcryptCost", limits.maxBcryptCost);
    },
    async matches(password) {
      // The three revisions are one algorithm. The binding refuses 2y, and its 2a wraps lengths around at 255 bytes.
      const computed = await bcrypt.hash(password, `$2b$${cost}$${salt}`);
      return timingSafeEqual(Buffer.from(computed.slice(-digest.length)), Buffer.from(digest));
    },
    // bcrypt repeats the password and a NUL until it has 72 bytes. So one that fills them also matches every longer
    // password that starts the same, and "a\0a" matches "a".
    identifies: (password) => password.length < KEY_BYTES && !password.includes(0),
    isWeakerThan: () => true,
  };
}

/** Django's way around the 72 bytes: bcrypt over the password's SHA-256 in hexadecimal. */
export function parseBcryptSha256(text: string): StoredHash {
  const inner = parseBcrypt(text);
  return {
    ...inner,
    matches: (password) => inner.matches(Buffer.from(createHash("sha256").update(password).digest("hex"))),
    identifies: () => true,
  };
}
