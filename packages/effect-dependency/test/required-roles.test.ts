import { emptyContext } from "@keelson/effect-core";
import { MissingRoleError, requireRole, withDependencyEffectHandler } from "@keelson/effect-dependency";
import { QuackMismatchError, quackable } from "@keelson/quackquack";
import { expect, test } from "vitest";

const Store = { load: "(string) => number" } as const;

const contextOf = (dependencies: object[], outer = emptyContext) =>
  withDependencyEffectHandler(outer, dependencies, (ctx) => ctx);

function refusal(body: () => unknown): MissingRoleError {
  try {
    body();
  } catch (error) {
    if (error instanceof MissingRoleError) return error;
    throw error;
  }
  throw new Error("The role was played.");
}

test("the nearest marked player comes back as it is", async () => {
  const [near, far] = [1, 2].map((value) => ({ load: quackable(Store.load)(() => value) }));
  const outer = await contextOf([far!]);
  expect(requireRole(await contextOf([{}, near!], outer), Store)).toBe(near);
  expect(requireRole(await contextOf([{}], outer), Store)).toBe(far);
});

test("an unmarked player is checked at each call, and is the same object each time", async () => {
  class Lengths {
    #extra = 1;
    load(key: string) {
      return key.length + this.#extra;
    }
  }
  const ctx = await contextOf([new Lengths()]);
  const store = requireRole(ctx, Store);
  expect(store.load("ab")).toBe(3);
  expect(() => store.load(1 as any)).toThrow(QuackMismatchError);
  expect(requireRole(ctx, { load: "(string) => number" })).toBe(store);
});

test("with no player, the error lists each candidate and why it does not fit, nearest first", async () => {
  class Mailer {}
  const outer = await contextOf([{ load: quackable("() => string")(() => "") }, Object.create(null)]);
  const ctx = await contextOf([new Mailer(), { load: 1, token: "hunter2", b: 0, c: 0 }], outer);
  const error = refusal(() => requireRole(ctx, Store));

  expect(error.message.split("\n")).toEqual([
    "No dependency plays the role { load: (string) => number }. Register one that does, or fix one of these:",
    "  1. Mailer: load is missing",
    "  2. { load, token, b, … }: load: expected a function, but got a number",
    "  3. { load }: load: () => string does not fit (string) => number: it returns string where number is expected",
    "  4. {}: load is missing",
  ]);
  expect(error).toMatchObject({ _tag: "MissingRoleError", role: Store });
  expect(error.candidates[0]).toEqual({ name: "Mailer", reason: "load is missing" });
  expect(JSON.stringify(error)).not.toContain("hunter2");
});

test("with no dependencies, the error says how to add one", () => {
  expect(refusal(() => requireRole(emptyContext, Store)).message).toContain("None is registered: add one with");
});

test("a dependency that gained its method too late is reported as such", async () => {
  const late = {};
  const ctx = await contextOf([late]);
  refusal(() => requireRole(ctx, Store));
  Object.assign(late, { load: () => 1 });
  expect(refusal(() => requireRole(ctx, Store)).message).toContain("has changed since");
  expect(requireRole(await contextOf([late]), Store).load("")).toBe(1);
});
