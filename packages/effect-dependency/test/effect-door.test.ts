import { Cause, Effect, Exit, emptyContext, Fiber, runEffect } from "@keelson/effect-core";
import { Dependency, dependencyEffect, withDependencyEffectHandler } from "@keelson/effect-dependency";
import { expect, test, vi } from "vitest";

const Greeter = { greet: "(string) => string" } as const;
const payload = { role: Greeter, call: { name: "greet", args: ["Ada"] } } as const;
const greet = Dependency.perform(payload);
const greeter = (word: string) => ({ greet: (name: string) => `${word} ${name}` });

test("a call goes to the nearest player, and a synchronous one keeps the effect synchronous", () => {
  const program = Effect.all([Dependency.handle(greet, [greeter("inner")]), Dependency.handle(greet, [{}]), greet]);
  expect(Effect.runSync(program.pipe(Dependency.handle([greeter("outer")])))).toEqual([
    "inner Ada",
    "outer Ada",
    "outer Ada",
  ]);
  expect(Effect.runSync(greet)).toBeNull();
});

test("nothing is called until the effect runs, and then once for each run", async () => {
  const dependency = { greet: vi.fn(async () => "later") };
  const program = Dependency.handle(greet, [dependency]);
  expect(dependency.greet).not.toHaveBeenCalled();
  expect(await Effect.runPromise(Effect.all([program, program]))).toEqual(["later", "later"]);
  expect(dependency.greet).toHaveBeenCalledTimes(2);
});

test("what a dependency throws or rejects with is a defect", async () => {
  const error = new Error("out of order");
  const fail = () => {
    throw error;
  };
  for (const failing of [fail, async () => fail()]) {
    const program = Dependency.handle(greet, [{ greet: failing }, greeter("next")]);
    expect(await Effect.runPromiseExit(program)).toEqual(Exit.failCause(Cause.die(error)));
  }
});

test("an interruption does not wait for a dependency that never answers", async () => {
  const stuck = { greet: vi.fn(() => new Promise(() => {})) };
  const fiber = Effect.runFork(Dependency.handle(greet, [stuck]));
  await vi.waitFor(() => expect(stuck.greet).toHaveBeenCalled());
  expect(Exit.isInterrupted(await Effect.runPromise(Fiber.interrupt(fiber)))).toBe(true);
});

test("a required role is a value, and a missing one a typed failure", () => {
  const program = Dependency.requireRole(Greeter).pipe(
    Effect.map((player) => player.greet("Ada")),
    Effect.catchTag("MissingRoleError", ({ candidates }) => Effect.succeed(candidates)),
  );
  expect(Effect.runSync(Dependency.handle(program, [greeter("hi")]))).toBe("hi Ada");
  expect(Effect.runSync(Dependency.handle(program, [{}]))).toEqual([{ name: "{}", reason: "greet is missing" }]);
});

test("dependencies registered at one door are found at the other", async () => {
  const fromAsync = withDependencyEffectHandler(emptyContext, [greeter("async")], (ctx) => runEffect(ctx, greet));
  expect(await fromAsync).toBe("async Ada");

  const fromEffect = Effect.fromAsync((ctx) => dependencyEffect(ctx, payload));
  expect(await Effect.runPromise(Dependency.handle(fromEffect, [greeter("effect")]))).toBe("effect Ada");
});
