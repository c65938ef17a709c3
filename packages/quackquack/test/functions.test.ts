import {
  expectQuack,
  explainArguments,
  explainQuack,
  explainResult,
  QuackMismatchError,
  quackable,
} from "@keelson/quackquack";
import { describe, expect, test, vi } from "vitest";

const marked = (signature: string) => quackable(signature)(() => {});

describe("a marked function", () => {
  test("comes back untouched", () => {
    const greet = marked("(name: string, age?: number) => string");
    expect(expectQuack("(who: string) => string | null")(greet)).toBe(greet);
  });

  test("is refused at once if it does not fit, also under strict", () => {
    for (const strict of [false, true]) {
      expect(() => expectQuack("(number) => void", strict)(marked("(name: string) => void"))).toThrow(
        new QuackMismatchError(
          "Not the function that was expected: (string) => void does not fit (number) => void: " +
            "parameter 1 takes string but would get number.",
        ),
      );
    }
  });

  test("is checked at each call under strict", () => {
    const liar = quackable("() => string")(() => 1 as any);
    expect(expectQuack("() => string")(liar)()).toBe(1);
    expect(expectQuack("() => string", true)(liar)).toThrow("the result must be string, but is a number");
  });

  test.each([
    ["() => string", "(string) => void"],
    ["async () => 1", "() => Promise<number>"],
    ["(User) => Order", "(number) => string"],
    ["(number) => string", "(User) => Order"],
    ["(Map<1, 2>[]) => User | null", "(string[]) => number"],
    ["() => { ok: boolean }", "() => { ok: true } | { ok: false }"],
    ["() => string", "() => { length: number }"],
    ["(string, void) => void", "(string) => void"],
  ])("%s fits %s", (declared, expected) => {
    expect(explainQuack(expected)(marked(declared))).toBeUndefined();
  });

  test.each([
    ["(string, number) => void", "(string) => void", "it needs 2 arguments but would get 1"],
    ["(string) => void", "(string?) => void", "parameter 1 takes string but would get string | undefined"],
    ["(...1[]) => void", "(1, 2) => void", "parameter 2 takes 1 but would get 2"],
    ["async () => string", "() => string", "it returns Promise<string> where string is expected"],
    ["() => string", "async () => string", "it returns string where Promise<string> is expected"],
    ["() => unknown", "() => string", "it returns unknown where string is expected"],
    ["() => User[]", "() => string", "it returns User[] where string is expected"],
  ])("%s does not fit %s, as %s", (declared, expected, reason) => {
    expect(explainQuack(expected)(marked(declared))).toContain(`: ${reason}`);
  });

  test("is compared in good time however unions and objects nest", () => {
    const nested = (innermost: string) =>
      `() => ${"null | { a: boolean; b: boolean; c: ".repeat(30)}${innermost}${" }".repeat(30)}`;
    expect(explainQuack(nested("1"))(marked(nested("2")))).toContain("it returns");
  });
});

describe("an unmarked function", () => {
  test("is wrapped, and keeps its this, name and length", () => {
    function add(this: { base: number }, amount: number) {
      return this.base + amount;
    }
    const checked = expectQuack("(number) => number")(add);
    expect(checked).not.toBe(add);
    expect(checked.call({ base: 1 }, 2)).toBe(3);
    expect([checked.name, checked.length]).toEqual(["add", 1]);
  });

  test("is not called with arguments that do not fit", () => {
    const calls: unknown[] = [];
    const greet = (name: unknown) => calls.push(name);
    expect(() => expectQuack("(name: string) => void")(greet)(1 as any)).toThrow(
      new QuackMismatchError(
        "A call to greet does not fit (string) => void: argument 1 must be string, but is a number.",
      ),
    );
    expect(calls).toEqual([]);
  });

  test("passes its own errors on as they are", async () => {
    const error = new Error("own");
    const thrower = vi.fn().mockImplementation(() => {
      throw error;
    });
    expect(expectQuack("() => void")(thrower)).toThrow(error);
    await expect(expectQuack("async () => void")(() => Promise.reject(error))()).rejects.toBe(error);
  });

  test("may return anything for void", async () => {
    expect(expectQuack("() => void")(() => 1)()).toBe(1);
    expect(await expectQuack("async () => void")(async () => 1)()).toBe(1);
  });

  test("rejects, and never throws, if its signature is async", async () => {
    const expectLength = expectQuack("async (string) => number");
    expect(await expectLength(async (text: string) => text.length)("ab")).toBe(2);
    await expect(expectLength(async () => 1)(1 as any)).rejects.toThrow("argument 1 must be string");
    await expect(expectLength(async () => "1")("")).rejects.toThrow("the result must be number, but is a string");
    await expect(expectLength(() => 1)("")).rejects.toThrow("the result must be Promise<number>, but is a number");
  });

  test("may answer at once or later if its signature allows both", async () => {
    const expectEither = expectQuack("() => string | Promise<number>");
    expect(expectEither(() => "now")()).toBe("now");
    expect(await expectEither(async () => 1)()).toBe(1);
    await expect(expectEither(async () => "later")()).rejects.toThrow("the result must be number");
    expect(await expectQuack("() => object | Promise<number>")(async () => "a promise is an object")()).toBeTruthy();
  });

  test("may not return a promise if its signature is not async", () => {
    expect(expectQuack("() => string")(async () => "")).toThrow("the result must be string, but is a promise");
  });
});

test("a value that is no function is refused", () => {
  expect(explainQuack("() => void")(null)).toBe("expected a function, but got null");
  expect(() => expectQuack("() => void")({})).toThrow(QuackMismatchError);
});

describe("values", () => {
  test.each<[string, unknown[], unknown[]]>([
    ["string", [""], [1, null, Object("")]],
    ["number", [0, Number.NaN], ["1", 1n]],
    ["boolean", [false], [0]],
    ["bigint", [1n], [1]],
    ["symbol", [Symbol()], ["s"]],
    ["null", [null], [undefined]],
    ["undefined", [undefined], [null]],
    ["void", [undefined], [0]],
    ["object", [{}, [], () => {}], [null, "s"]],
    ["never", [], [undefined]],
    ["unknown", [undefined, 1], []],
    ["any", [undefined, 1], []],
    ["User", [undefined, 1], []],
    ["'a' | 2 | 3n | true", ["a", 2, 3n, true], ["b", 3, 2n, false]],
    ["number[]", [[], [1, 2]], [[1, "2"], new Array(1), { length: 0 }]],
    ["[string, number?]", [["a"], ["a", 1], ["a", undefined]], [[], ["a", "b"], ["a", 1, 2]]],
    ["[string, ...number[]]", [["a"], ["a", 1, 2]], [[1], ["a", 1, "b"]]],
    ["{ a: 1; b?: 2 }", [{ a: 1 }, { a: 1, b: 2, c: 3 }, Object.create({ a: 1 })], [{}, { a: 1, b: null }, null]],
    ["{ length: number }", ["text", []], [1]],
    ["{ a?: 1 }", [{}], ["text", undefined]],
    ["{}", [{}, 1], [null]],
    ["Promise<string>", [Promise.resolve("")], [""]],
    ["(string) => void", [() => {}, marked("(unknown) => 1")], [{}, marked("(number) => void")]],
  ])("%s takes its own values and no others", (type, good, bad) => {
    const fits = (value: unknown) => explainArguments(`(value: ${type}) => void`)([value]) === undefined;
    expect(good.filter((value) => !fits(value))).toEqual([]);
    expect(bad.filter(fits)).toEqual([]);
  });

  test.each<[string, unknown[], string | undefined]>([
    ["(1) => void", [], "expected 1 argument, but got 0"],
    ["(1, 2?) => void", [1, 2, 3], "expected 1 to 2 arguments, but got 3"],
    ["(1, 2, ...3[]) => void", [1], "expected at least 2 arguments, but got 1"],
    ["(1, 2?) => void", [1, undefined], undefined],
    ["(1, void) => void", [1], undefined],
    ["(...number[]) => void", [1, 2, null], "argument 3 must be number, but is null"],
    [
      "({ users: { 'e-mail': string }[] } | null) => void",
      [{ users: [{ "e-mail": "" }, { "e-mail": [] }] }],
      'argument 1 at .users[1]["e-mail"] must be string, but is an array of length 0',
    ],
    ["({ a: 1 } | { b: 2 }) => void", [{}], "argument 1 must be { a: 1 } | { b: 2 }, but is an object"],
  ])("%s given %j says: %s", (signature, args, reason) => {
    expect(explainArguments(signature)(args)).toBe(reason);
  });

  test("a result is judged as it is once awaited", () => {
    const explain = explainResult("async () => { id: number }");
    expect(explain({ id: 1 })).toBeUndefined();
    expect(explain({ id: "1" })).toBe("the result at .id must be number, but is a string");
  });

  test("a reason never shows the value, which may be a secret", () => {
    expect(explainArguments("('a') => void")(["hunter2"])).toBe('argument 1 must be "a", but is a string');
  });
});
