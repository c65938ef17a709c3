import { PasswordTooLongError } from "./errors.js";
import { limits } from "./limits.js";

/** No character decomposes into more UTF-16 units than this many times its composed UTF-8 bytes. */
const MAX_EXPANSION = 2;

/** The bytes that new hashes are made from: NFC, so that every keyboard gives the same ones. */
export function canonicalBytes(password: string): Buffer {
  if (typeof password !== "string") {
    throw new TypeError(`The password must be a string, got ${password === null ? "null" : typeof password}.`);
  }
  const limit = limits.maxPasswordBytes;
  // Checked before normalising, which can take quadratic time.
  if (password.length > limit * MAX_EXPANSION) throw new PasswordTooLongError(limit);
  const bytes = Buffer.from(password.normalize("NFC"));
  if (bytes.length > limit) throw new PasswordTooLongError(limit);
  return bytes;
}

/** Each distinct way in which a system may have encoded this password, ours first. ASCII has only one. */
export function spellings(password: string): Buffer[] {
  const found = [canonicalBytes(password)];
  for (const form of [password, password.normalize("NFD")]) {
    const bytes = Buffer.from(form);
    if (!found.some((known) => known.equals(bytes))) found.push(bytes);
  }
  return found;
}
