import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { explainQuack, isQuackable, quackable, SignatureSyntaxError } from "@keelson/quackquack";
import { describe, expect, onTestFinished, test } from "vitest";
import { compile } from "./support/compiler.js";

test("marking neither wraps nor changes a function, so a frozen one can be marked", () => {
  const greet = Object.freeze((name: string) => name);
  expect(isQuackable(greet)).toBe(false);
  expect(quackable("(string) => string")(greet)).toBe(greet);
  expect(isQuackable(greet)).toBe(true);
  expect(Reflect.ownKeys(greet)).toEqual(["length", "name"]);
});

test("several marks on one function act as overloads", () => {
  const echo = (value: any) => value;
  quackable("(string) => string")(quackable("(number) => number")(echo));
  expect(explainQuack("(string) => string")(echo)).toBeUndefined();
  expect(explainQuack("(number) => number")(echo)).toBeUndefined();
  expect(explainQuack("(string) => number")(echo)).toMatch(/parameter 1 takes number.*, and .*it returns string/);
});

test("a marker can be passed to map", () => {
  expect([() => 1, () => 2].map(quackable("() => number")).map(isQuackable)).toEqual([true, true]);
});

test("a bad signature fails before any function is given", () => {
  expect(() => quackable("(string")).toThrow(SignatureSyntaxError);
});

test("only a function can be marked", () => {
  expect(() => quackable("() => void")({} as any)).toThrow("quackable marks a function or a method, not an object.");
});

test("another installed copy of the package reads the marks", async () => {
  const folder = mkdtempSync(join(tmpdir(), "quackquack-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const installed = join(folder, "node_modules/quackquack");
  for (const part of ["dist", "package.json"]) {
    cpSync(new URL(`../${part}`, import.meta.url), join(installed, part), { recursive: true });
  }
  const copy = await import(pathToFileURL(join(installed, "dist/index.js")).href);
  expect(copy.quackable).not.toBe(quackable);
  expect(copy.explainQuack("() => string")(quackable("() => number")(() => 1))).toMatch("it returns number");
});

describe.each([
  ["standard", false],
  ["legacy", true],
])("as a %s decorator", (_, experimentalDecorators) => {
  const build = (source: string) =>
    compile(`import { explainQuack, isQuackable, quackable } from "@keelson/quackquack";${source}`, {
      experimentalDecorators,
    });

  test("it marks instance, static and symbol-keyed methods, which keep their private fields", () => {
    const { errors, run } = build(`
      const key = Symbol();
      class Greeter {
        #greeting = "Hello";
        @quackable("(name: string) => string") greet(name: string) { return this.#greeting + " " + name; }
        @quackable("async () => number") static async count() { return 1; }
        @quackable("() => void") [key]() {}
        plain() {}
      }
      const greeter = new Greeter();
      console.log(JSON.stringify({
        greeting: greeter.greet("Ada"),
        marked: [greeter.greet, Greeter.count, greeter[key], greeter.plain].map(isQuackable),
        refusal: explainQuack("(number) => string")(greeter.greet),
      }));`);
    expect(errors).toEqual([]);
    expect(JSON.parse(run().stdout)).toEqual({
      greeting: "Hello Ada",
      marked: [true, true, true, false],
      refusal: expect.stringContaining("parameter 1 takes string but would get number"),
    });
  });

  test("a method that contradicts its signature does not compile", () => {
    const { errors } = build(`
      class Greeter {
        @quackable("(name: string) => string") wrongResult(name: string) { return name.length; }
        @quackable("(name: string) => string") wrongParameter(name: number) { return String(name); }
        @quackable("(name: string) => string") right() { return ""; }
      }`);
    expect([...new Set(errors.map(({ line }) => line))]).toEqual([3, 4]);
  });

  test.each(["static field = () => {};", "get getter() { return () => {}; }"])("it refuses `%s`", (member) => {
    const { run } = build(`class Greeter { @quackable("() => void") ${member} }`);
    expect(run().stderr).toMatch(/TypeError: quackable marks a function or a method, not (a|this) (field|getter)/);
  });
});
