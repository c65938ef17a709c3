import { Context, emptyContext, withSignal } from "@keelson/effect-core";
import { dependencyEffect, withDependencyEffectHandler } from "@keelson/effect-dependency";
import { QuackMismatchError, quackable, SignatureSyntaxError } from "@keelson/quackquack";
import { describe, expect, test, vi } from "vitest";

const Greeter = { greet: "(name: string) => string" } as const;

const marked = (word: string) => ({ greet: quackable("(string) => string")((name) => `${word} ${name}`) });
const unmarked = (word: string) => ({ greet: (name: string) => `${word} ${name}` });

const greet = (ctx: Context<never>, name: any = "Ada") =>
  dependencyEffect(ctx, { role: Greeter, call: { name: "greet", args: [name] } });
const among = <A>(dependencies: object[], body: (ctx: Context<never>) => Promise<A>) =>
  withDependencyEffectHandler(emptyContext, dependencies, body);

describe("who gets the call", () => {
  test("the first dependency that plays the role, marked or not", async () => {
    const misfit = { greet: quackable("(number) => string")(() => "misfit") };
    expect(await among([{}, misfit, marked("first"), unmarked("second")], greet)).toBe("first Ada");
    expect(await among([{ greet: 1 }, unmarked("first"), marked("second")], greet)).toBe("first Ada");
  });

  test("only one that has every method of the role", async () => {
    const role = { ...Greeter, leave: "() => void" } as const;
    const whole = { ...marked("whole"), leave() {} };
    const answer = await among([marked("part"), whole], (ctx) =>
      dependencyEffect(ctx, { role, call: { name: "greet", args: ["Ada"] } }),
    );
    expect(answer).toBe("whole Ada");
  });

  test("the nearest handler first, then those around it", async () => {
    await among([marked("outer")], async (outer) => {
      expect(await withDependencyEffectHandler(outer, [marked("inner")], greet)).toBe("inner Ada");
      await withDependencyEffectHandler(outer, [{}], async (middle) => {
        expect(await withDependencyEffectHandler(middle, [], greet)).toBe("outer Ada");
      });
      expect(await greet(outer)).toBe("outer Ada");
    });
  });

  test("with no player, or no handler at all, the result is null", async () => {
    expect(await among([{ other() {} }], greet)).toBeNull();
    expect(await greet(emptyContext)).toBeNull();
  });

  test("an unmarked method is passed over for arguments that do not fit, call by call", async () => {
    await among([unmarked("unmarked")], async (ctx) => {
      expect([await greet(ctx), await greet(ctx, 1), await greet(ctx)]).toEqual(["unmarked Ada", null, "unmarked Ada"]);
    });
    expect(await among([unmarked("unmarked"), marked("marked")], (ctx) => greet(ctx, 1))).toBe("marked 1");
  });

  test("a player that answers null or undefined has answered", async () => {
    const role = { find: "() => string | null | undefined" } as const;
    const find = (ctx: Context<never>) => dependencyEffect(ctx, { role, call: { name: "find", args: [] } });
    expect(await among([{ find: () => null }, { find: () => "next" }], find)).toBeNull();
    expect(await among([{ find: () => undefined }, { find: () => "next" }], find)).toBeUndefined();
  });

  test("concurrent handlers do not see each other", async () => {
    const later = async (ctx: Context<never>) => [await greet(ctx), await greet(ctx)];
    expect(await Promise.all([among([marked("a")], later), among([marked("b")], later)])).toEqual([
      ["a Ada", "a Ada"],
      ["b Ada", "b Ada"],
    ]);
  });

  test("handlers may nest deeper than the stack", async () => {
    let ctx = await among([marked("outermost")], async (inner) => inner);
    for (let depth = 0; depth < 20_000; depth++) ctx = await withDependencyEffectHandler(ctx, [], (inner) => inner);
    expect(await greet(ctx)).toBe("outermost Ada");
  });
});

describe("the call", () => {
  test("runs on the dependency itself, and is awaited", async () => {
    class Polite {
      #word = "Dear";
      async greet(name: string) {
        return `${this.#word} ${name}`;
      }
    }
    expect(await among([new Polite()], greet)).toBe("Dear Ada");
  });

  const error = new Error("out of order");
  const fail = (): never => {
    throw error;
  };
  test.each([
    ["an unmarked method throws", () => fail()],
    ["an unmarked method rejects with", async () => fail()],
    ["a marked method throws", quackable("(string) => string")(() => fail())],
  ])("what %s reaches the caller, and nobody else is tried", async (_, failing) => {
    const next = { greet: vi.fn(() => "") };
    await among([next], async (outer) => {
      await expect(withDependencyEffectHandler(outer, [{ greet: failing }, next], greet)).rejects.toBe(error);
    });
    expect(next.greet).not.toHaveBeenCalled();
  });

  test("a wrong result from an unmarked method is an error that names the dependency", async () => {
    class Mute {
      greet() {}
    }
    await expect(among([new Mute(), marked("next")], greet)).rejects.toThrow(
      new QuackMismatchError(
        "A call to greet of Mute does not fit (name: string) => string: the result must be string, but is undefined.",
      ),
    );
    await expect(among([{ greet: async () => 1 }], greet)).rejects.toThrow("A call to greet of { greet } does not fit");
  });

  test("a cancelled context calls nobody, unless the cancellation is taken off for cleanup", async () => {
    const dependency = { greet: vi.fn(() => "called") };
    await withDependencyEffectHandler(
      withSignal(AbortSignal.abort("gone"), emptyContext),
      [dependency],
      async (ctx) => {
        await expect(greet(ctx)).rejects.toBe("gone");
        expect(dependency.greet).not.toHaveBeenCalled();
        expect(await greet(Context.withoutCancellation(ctx))).toBe("called");
      },
    );
  });

  test("the body keeps the services and the signal of its context", async () => {
    const Port = Context.GenericTag<number>("Port");
    const controller = new AbortController();
    await withDependencyEffectHandler(withSignal(controller.signal, Context.make(Port, 80)), [], (ctx) => {
      controller.abort("stop");
      expect([Context.get(ctx, Port), ctx.signal.reason]).toEqual([80, "stop"]);
    });
  });
});

describe("matches are cached", () => {
  test("a dependency that does not play is looked at once, also for a role written inline", async () => {
    const look = vi.fn();
    const bystander = Object.defineProperty({}, "greet", { get: look });
    await among([bystander, marked("hi")], async (ctx) => {
      for (const name of ["a", "b", "c"]) {
        const answer = await withDependencyEffectHandler(ctx, [], (inner) =>
          dependencyEffect(inner, { role: { greet: "(string) => string" }, call: { name: "greet", args: [name] } }),
        );
        expect(answer).toBe(`hi ${name}`);
      }
    });
    expect(look).toHaveBeenCalledTimes(1);
  });

  test("a role is known by what it says, even if the object changes", async () => {
    const role: Record<string, string> = { greet: "(string) => string" };
    await among([marked("hi")], async (ctx) => {
      const call = () => dependencyEffect(ctx, { role, call: { name: "greet", args: ["Ada"] } });
      expect(await call()).toBe("hi Ada");
      role.leave = "() => void";
      expect(await call()).toBeNull();
      delete role.leave;
      expect(await call()).toBe("hi Ada");
      role.greet = "(string) => number";
      expect(await call()).toBeNull();
    });
  });

  test("a method that is replaced is judged again", async () => {
    const changing: any = marked("original");
    await among([changing, marked("fallback")], async (ctx) => {
      expect(await greet(ctx)).toBe("original Ada");
      changing.greet = () => "spy";
      expect(await greet(ctx)).toBe("spy");
      changing.greet = quackable("() => number")(() => 1);
      expect(await greet(ctx)).toBe("fallback Ada");
      delete changing.greet;
      expect(await greet(ctx)).toBe("fallback Ada");
    });
  });

  test("a proxy that makes a new function at each read can play", async () => {
    const remote = new Proxy({}, { get: (_, method) => async (name: string) => `${String(method)} ${name}` });
    expect(await among([remote], async (ctx) => [await greet(ctx), await greet(ctx)])).toEqual([
      "greet Ada",
      "greet Ada",
    ]);
  });

  test("changing the array later changes nothing", async () => {
    const dependencies = [marked("kept")];
    await among(dependencies, async (ctx) => {
      dependencies.unshift(marked("added"));
      expect(await greet(ctx)).toBe("kept Ada");
    });
  });

  test("routing stays right with more roles than are remembered", async () => {
    await among([{ echo: (value: number) => value }], async (ctx) => {
      for (let step = 0; step < 3000; step++) {
        const value = step % 1500;
        const role: Record<string, string> = { echo: `(${value}) => ${value}` };
        expect(await dependencyEffect(ctx, { role, call: { name: "echo", args: [value] } })).toBe(value);
      }
    });
  });
});

describe("bad input rejects with its cause", () => {
  const call = { name: "greet", args: [] };
  test.each<[unknown, string | typeof SignatureSyntaxError]>([
    [{ role: { greet: "(string" }, call }, SignatureSyntaxError],
    [{ role: { greet: () => {} }, call }, "A signature is a string"],
    [{ role: {}, call }, "A role is an object with at least one method"],
    [{ role: "greet", call }, "A role is an object"],
    [{ call }, "A role is an object"],
    [{ role: Greeter }, "A call has a name and an array"],
    [{ role: Greeter, call: { name: "greet", args: "Ada" } }, "A call has a name and an array"],
    [{ role: Greeter, call: { name: "toString", args: [] } }, 'The role has no method "toString". It has: greet.'],
  ])("the payload %j", async (payload, error) => {
    await expect(dependencyEffect(emptyContext, payload as any)).rejects.toThrow(error);
  });

  test("dependencies that are not an array of objects", async () => {
    await expect(among(marked("one") as any, greet)).rejects.toThrow("Dependencies come in an array");
    await expect(among([{}, undefined as any], greet)).rejects.toThrow(
      "Dependency 2 must be an object, but is undefined.",
    );
  });

  test("a missing context", async () => {
    await expect(greet(undefined as any)).rejects.toThrow("Expected a context");
  });
});
