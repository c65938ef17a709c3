import { configureHashing, HashTooCostlyError, hash, PasswordTooLongError, verify } from "@keelson/armor-hash";
import * as binding from "@node-rs/argon2";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DECOMPOSED } from "./imported-hashes.js";
import { CHEAP } from "./setup.js";

test("a new hash is Argon2id with 64 MiB, three passes and one lane, which other libraries can check", async () => {
  const stored = await hash("open sesame");
  expect(stored).toMatch(/^\$argon2id\$v=19\$m=65536,t=3,p=1\$[\w+/]{22}\$[\w+/]{43}$/);
  expect(await binding.verify(stored, "open sesame")).toBe(true);
});

test("a hash stored by version 0.1.0 still verifies", async () => {
  const stored = "$argon2id$v=19$m=65536,t=3,p=1$juUxwGqZpuyG5H8gJmE6Qw$20vSxMndPe65HPXzavGFo9vO3ae4VfMcMxfKrZ/Id1A";
  expect(await verify(stored, "kept since 0.1.0")).toBe(true);
});

test("each hash has its own salt", async () => {
  expect(await hash("same", CHEAP)).not.toBe(await hash("same", CHEAP));
});

test("chosen costs are written in the order m, t, p", async () => {
  expect(await hash("x", { parallelism: 2, timeCost: 4, memoryCost: 128 })).toContain("$m=128,t=4,p=2$");
});

test("any password verifies in either normal form, and not with a character added", async () => {
  const property = fc.asyncProperty(fc.string({ unit: "binary", maxLength: 40 }), async (password) => {
    const stored = await hash(password, CHEAP);
    expect(await verify(stored, password)).toBe(true);
    expect(await verify(stored, password.normalize("NFD"))).toBe(true);
    expect(await verify(stored, `${password}\0`)).toBe(false);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each(["NFC", "NFD"])("a password registered as %s logs in either way", async (form) => {
  const stored = await hash("crème brûlée".normalize(form), CHEAP);
  expect(await verify(stored, "crème brûlée".normalize("NFC"))).toBe(true);
  expect(await verify(stored, "crème brûlée".normalize("NFD"))).toBe(true);
  expect(await verify(stored, "creme brulee")).toBe(false);
});

test.each(Object.entries(DECOMPOSED))("an imported %s hash of NFD bytes verifies either way", async (_, stored) => {
  expect(await verify(stored, "crème brûlée".normalize("NFC"))).toBe(true);
  expect(await verify(stored, "crème brûlée".normalize("NFD"))).toBe(true);
});

test("an imported hash of bytes in neither normal form verifies as it was typed", async () => {
  const mixed = "\u00e9e\u0301";
  expect(await verify(await binding.hash(mixed, CHEAP), mixed)).toBe(true);
});

test("a password may have 1,024 bytes, counted after composing", async () => {
  const stored = await hash("e\u0301".repeat(512), CHEAP);
  expect(await verify(stored, "\u00e9".repeat(512))).toBe(true);
  await expect(hash(`${"\u00e9".repeat(512)}x`, CHEAP)).rejects.toThrow(PasswordTooLongError);
  await expect(verify(stored, "x".repeat(5_000_000))).rejects.toMatchObject({
    _tag: "PasswordTooLongError",
    limit: 1024,
  });
});

test("the longest password can be raised", async () => {
  configureHashing({ maxPasswordBytes: 4096 });
  expect(await verify(await hash("x".repeat(4096), CHEAP), "x".repeat(4096))).toBe(true);
});

test.each([undefined, null, 1234, ["a"]])("the password %j is refused, not turned into text", async (password) => {
  await expect(hash(password as any)).rejects.toThrow(/password must be a string/);
  await expect(verify(DECOMPOSED.Argon2, password as any)).rejects.toThrow(/password must be a string/);
});

test.each([
  [{ timeCost: 0 }, /`timeCost` must be a whole number/],
  [{ timeCost: 1.5 }, /`timeCost` must be a whole number/],
  [{ timeCost: "3" }, /`timeCost` .* type string/],
  [{ memoryCost: -1 }, /`memoryCost` must be a whole number/],
  [{ memoryCost: 8, parallelism: 2 }, /`memoryCost` .* from 16/],
  [{ parallelism: 256 }, /`parallelism` .* to 255/],
  [{ secret: "pepper" }, /no option "secret"/],
  [12, /no bcrypt rounds/],
])("the costs %j are refused with the reason", async (costs, reason) => {
  await expect(hash("x", costs as any)).rejects.toThrow(reason);
});

test("a hash that could not be verified within the limits is never made", async () => {
  await expect(hash("x", { memoryCost: 262_145 })).rejects.toThrow(HashTooCostlyError);
  await expect(hash("x", { timeCost: 33 })).rejects.toThrow(/raise `maxTimeCost`/);
});
