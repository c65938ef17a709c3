import { inspect } from "node:util";
import { configureHashing, HashTooCostlyError, InvalidHashError, needsRehash, verify } from "@keelson/armor-hash";
import fc from "fast-check";
import { expect, test } from "vitest";
import { IMPORTED, LONG_PASSWORD, OF_LONG_PASSWORD, PASSWORD } from "./imported-hashes.js";
import { rejection } from "./setup.js";

const argon2 = IMPORTED.Argon2id;
const bcrypt = IMPORTED["bcrypt 2b"];

test.each(Object.entries(IMPORTED))("%s verifies as stored, for its password only", async (_, stored) => {
  expect(await verify(stored, PASSWORD)).toBe(true);
  expect(await verify(stored, `${PASSWORD}!`)).toBe(false);
  expect(await verify(stored, "")).toBe(false);
});

test.each(["m=64,p=1,t=2", "p=1,t=2,m=64", "t=2,m=64,p=1"])("parameters are read in the order %s", async (order) => {
  expect(await verify(argon2.replace("m=64,t=2,p=1", order), PASSWORD)).toBe(true);
});

test("bcrypt reads the first 72 bytes of a password of any length", async () => {
  expect(await verify(OF_LONG_PASSWORD.bcrypt, LONG_PASSWORD)).toBe(true);
  expect(await verify(OF_LONG_PASSWORD.bcrypt, LONG_PASSWORD.padEnd(260, "x"))).toBe(true);
  expect(await verify(OF_LONG_PASSWORD.bcrypt, LONG_PASSWORD.slice(0, 71))).toBe(false);
});

test.each([
  ["nothing", "", /empty/],
  ["plain text", "hunter2", /neither Argon2 nor bcrypt/],
  ["another scheme", "pbkdf2_sha256$1000$c2FsdA$ZGlnZXN0", /neither Argon2 nor bcrypt/],
  ["a cut bcrypt hash", bcrypt.slice(0, 50), /60 characters/],
  ["bcrypt's faulty revision", bcrypt.replace("$2b$", "$2x$"), /\$2a\$, \$2b\$ or \$2y\$/],
  ["a bcrypt cost below 4", bcrypt.replace("$04$", "$03$"), /from 04 to 31/],
  ["an Argon2 hash without its digest", argon2.slice(0, argon2.lastIndexOf("$")), /this one does not/],
  ["a cut digest", argon2.slice(0, -2), /digest .* does not cut or pad/],
  ["a padded column", `${argon2}   `, /digest .* does not cut or pad/],
  ["an unknown version", argon2.replace("v=19", "v=20"), /neither 16 nor 19/],
  ["a missing parameter", argon2.replace(",p=1", ""), /m, t and p/],
  ["a repeated parameter", argon2.replace("p=1", "p=1,m=8"), /m, t and p/],
  ["a cost of zero", argon2.replace("t=2", "t=0"), /above zero/],
  ["too many lanes", argon2.replace("m=64,t=2,p=1", "m=4096,t=2,p=256"), /more than 255 lanes/],
  ["too little memory", argon2.replace("p=1", "p=9"), /8 KiB/],
  ["a prefix of the wrong scheme", `{bcrypt}${argon2}`, /60 characters/],
  ["a very long text", argon2.padEnd(3000, "A"), /longer than 2048/],
])("%s is an error, and not a wrong password", async (_, stored, reason) => {
  const error = await rejection(verify(stored, PASSWORD));
  expect(error).toBeInstanceOf(InvalidHashError);
  expect(error.message).toMatch(reason);
  await expect(needsRehash(stored)).rejects.toThrow(InvalidHashError);
});

test("damage anywhere in a hash gives an answer or one of our errors, never the binding's", async () => {
  configureHashing({ maxBcryptCost: 6 });
  const [hashes, noise] = [fc.constantFrom(...Object.values(IMPORTED)), fc.string({ maxLength: 2 })];
  const property = fc.asyncProperty(hashes, fc.nat(120), fc.nat(3), noise, async (stored, at, cut, text) => {
    const damaged = stored.slice(0, at) + text + stored.slice(at + cut);
    const outcome = await verify(damaged, "not the password").catch((error) => error._tag);
    expect([false, "InvalidHashError", "HashTooCostlyError"]).toContain(outcome);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [argon2.replace("m=64", "m=4294967360"), "memoryBudget"],
  [argon2.replace("t=2", "t=1000000"), "maxTimeCost"],
  [bcrypt.replace("$04$", "$31$"), "maxBcryptCost"],
])("absurd costs in %s are refused, naming %s", async (stored, limit) => {
  const error = await rejection(verify(stored, PASSWORD));
  expect(error).toBeInstanceOf(HashTooCostlyError);
  expect(error.message).toContain(limit);
});

test.each([argon2, bcrypt])("swapped arguments throw an error that says so and shows neither", async (stored) => {
  const error = await rejection(verify(PASSWORD, stored));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(/swapped/);
  expect(inspect(error)).not.toContain(PASSWORD);
  expect(inspect(error)).not.toContain(stored.slice(-20));
});

test("a password that looks like a hash is only a wrong password", async () => {
  expect(await verify(argon2, argon2)).toBe(false);
});

test("verify without a stored hash points to verifyAndUpgrade", async () => {
  await expect(verify(undefined as any, PASSWORD)).rejects.toThrow(/got undefined.*verifyAndUpgrade/);
});
