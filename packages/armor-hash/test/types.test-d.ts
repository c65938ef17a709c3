import {
  configureHashing,
  type HashQueueFullError,
  hash,
  needsRehash,
  type PasswordTooLongError,
  verify,
  verifyAndUpgrade,
} from "@keelson/armor-hash";
import { expectTypeOf, test } from "vitest";

test("results are exactly typed", () => {
  expectTypeOf(hash("p", { timeCost: 4, signal: undefined })).toEqualTypeOf<Promise<string>>();
  expectTypeOf(verify("h", "p")).toEqualTypeOf<Promise<boolean>>();
  expectTypeOf(needsRehash("h")).toEqualTypeOf<Promise<boolean>>();
  expectTypeOf(configureHashing().queue).toEqualTypeOf<number>();
});

test("only a valid login can carry a new hash", async () => {
  const { valid, newHash } = await verifyAndUpgrade(undefined, "p");
  if (valid) expectTypeOf(newHash).toEqualTypeOf<string | undefined>();
  else expectTypeOf(newHash).toEqualTypeOf<undefined>();
});

test("errors are told apart by their tag", () => {
  expectTypeOf<(HashQueueFullError | PasswordTooLongError)["_tag"]>().toEqualTypeOf<
    "HashQueueFullError" | "PasswordTooLongError"
  >();
});

test("mistakes do not compile", () => {
  // @ts-expect-error only verifyAndUpgrade takes a missing hash
  verify(undefined, "p");
  // @ts-expect-error bcrypt's rounds
  hash("p", 12);
  // @ts-expect-error no such limit
  configureHashing({ backlog: 1 });
});
