import {
  configureHashing,
  HashQueueFullError,
  hash,
  InvalidHashError,
  needsRehash,
  PasswordTooLongError,
  verify,
  verifyAndUpgrade,
} from "@keelson/armor-hash";
import { expect, test } from "vitest";
import { IMPORTED, LONG_PASSWORD, OF_LONG_PASSWORD, PASSWORD } from "./imported-hashes.js";
import { CHEAP } from "./setup.js";

const OUTDATED = [
  "bcrypt 2a",
  "bcrypt 2y",
  "Django's bcrypt_sha256",
  "Spring's bcrypt",
  "Argon2i",
  "Argon2d",
  "Argon2 version 16",
  "Argon2 with no version",
] as const;
const REFUSED = { valid: false, newHash: undefined };
const KEPT = { valid: true, newHash: undefined };

test.each(OUTDATED)("%s is replaced on login by a current hash of the same password", async (scheme) => {
  expect(await needsRehash(IMPORTED[scheme], CHEAP)).toBe(true);
  const { valid, newHash } = await verifyAndUpgrade(IMPORTED[scheme], PASSWORD, CHEAP);
  expect(valid).toBe(true);
  expect(newHash).toMatch(/^\$argon2id\$v=19\$m=64,t=2,p=1\$/);
  expect(await verifyAndUpgrade(newHash, PASSWORD, CHEAP)).toEqual(KEPT);
});

test.each([
  ["m=65536,t=3,p=1", false],
  ["m=65537,t=3,p=1", false],
  ["m=65536,t=3,p=4", false],
  ["m=1048576,t=64,p=1", false],
  ["m=65535,t=3,p=1", true],
  ["m=65536,t=2,p=1", true],
  ["m=131072,t=2,p=1", true],
])("needsRehash for Argon2id with %s is %s", async (costs, expected) => {
  expect(await needsRehash(IMPORTED.Argon2id.replace("m=64,t=2,p=1", costs))).toBe(expected);
});

test("needsRehash compares with the costs that it is given", async () => {
  expect(await needsRehash(IMPORTED.Argon2id, CHEAP)).toBe(false);
  expect(await needsRehash(IMPORTED.Argon2id, { ...CHEAP, parallelism: 2 })).toBe(true);
});

test("a wrong password never yields a new hash", async () => {
  expect(await verifyAndUpgrade(IMPORTED["bcrypt 2b"], "wrong", CHEAP)).toEqual(REFUSED);
});

test.each([
  ["with a typo past byte 72", `${LONG_PASSWORD.slice(0, 79)}?`],
  ["that stops at byte 72", LONG_PASSWORD.slice(0, 72)],
])("a bcrypt password %s logs in, but is not made the only one", async (_, typed) => {
  expect(await verifyAndUpgrade(OF_LONG_PASSWORD.bcrypt, typed, CHEAP)).toEqual(KEPT);
});

test("a password that matches bcrypt only by repeating itself after a NUL is not upgraded", async () => {
  expect(await verifyAndUpgrade(IMPORTED["bcrypt 2b"], `${PASSWORD}\0${PASSWORD}`, CHEAP)).toEqual(KEPT);
});

test("Django's bcrypt_sha256 covers all of a long password, so it is upgraded", async () => {
  const { newHash } = await verifyAndUpgrade(OF_LONG_PASSWORD.bcryptSha256, LONG_PASSWORD, CHEAP);
  expect(await verify(newHash!, LONG_PASSWORD)).toBe(true);
});

test.each([undefined, null])("a stored hash of %s is refused like a wrong password", async (stored) => {
  expect(await verifyAndUpgrade(stored, PASSWORD, CHEAP)).toEqual(REFUSED);
  expect(await verifyAndUpgrade(stored, "", CHEAP)).toEqual(REFUSED);
  await expect(verifyAndUpgrade(stored, "x".repeat(1025), CHEAP)).rejects.toThrow(PasswordTooLongError);
});

test("the check for an unknown user takes the memory of a real one", async () => {
  configureHashing({ memoryBudget: 65_536 + 63, queue: 0 });
  const unknownUser = verifyAndUpgrade(undefined, PASSWORD);
  await expect(hash("x", CHEAP)).rejects.toThrow(HashQueueFullError);
  expect(await unknownUser).toEqual(REFUSED);
});

test("a damaged hash is not taken for an unknown user", async () => {
  await expect(verifyAndUpgrade("", PASSWORD)).rejects.toThrow(InvalidHashError);
});

test("a correct password logs in even when there is no room to upgrade it", async () => {
  configureHashing({ concurrency: 1 });
  const login = verifyAndUpgrade(IMPORTED["bcrypt 2b"], PASSWORD, CHEAP);
  const next = hash("x", CHEAP);
  configureHashing({ queue: 0 });
  expect(await login).toEqual(KEPT);
  await next;
});
