import { parseSignature, printSignature, SignatureSyntaxError, type TypeNode } from "@keelson/quackquack";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keywords, literals, signatures } from "./support/trees.js";

const reprinted = (text: string) => printSignature(parseSignature(text));

function faultIn(text: string): SignatureSyntaxError {
  try {
    parseSignature(text);
  } catch (error) {
    if (error instanceof SignatureSyntaxError) return error;
    throw error;
  }
  throw new Error(`${text} was accepted`);
}

describe("the language", () => {
  test("a signature becomes a tree without parameter names", () => {
    expect(parseSignature("async (name: string, age?: 1 | User, ...tags: { id?: null }[]) => [boolean]")).toEqual({
      kind: "function",
      parameters: {
        required: [{ kind: "string" }],
        optional: [
          {
            kind: "union",
            members: [
              { kind: "literal", value: 1 },
              { kind: "named", name: "User", arguments: [] },
            ],
          },
        ],
        rest: { kind: "shape", properties: [{ name: "id", optional: true, type: { kind: "null" } }] },
      },
      result: {
        kind: "promise",
        value: { kind: "tuple", elements: { required: [{ kind: "boolean" }], optional: [] } },
      },
    });
  });

  test.each([
    ["(name: string, age?: number) => void", "(string, number?) => void"],
    ["\n(\ta :string ,b ? :number , )=>void ", "(string, number?) => void"],
    ["(string: number, async: string) => void", "(number, string) => void"],
    ["async () => string", "() => Promise<string>"],
    ["async () => Promise<string>", "() => Promise<string>"],
    ["(...rest: Array<string | number>) => void", "(...(string | number)[]) => void"],
    ["() => | 'a' | (\"b\" | -1.5e2) | 7n | true", '() => "a" | "b" | -150 | 7n | true'],
    [String.raw`() => 'it\'s \u00e9\n'`, String.raw`() => "it's é\n"`],
    ["() => { a: 1, 'b-c'?: 2; }", '() => { a: 1; "b-c"?: 2 }'],
    ["() => [first: string, second?: number]", "() => [string, number?]"],
    ["() => (string) => void | null", "() => (string) => void | null"],
    ["() => ((string) => void) | null", "() => ((string) => void) | null"],
    ["(done: async (string)=>void) => (string)[]", "((string) => Promise<void>) => string[]"],
    ["(größe: db.Row<Map<string,Ü>>) => void", "(db.Row<Map<string, Ü>>) => void"],
  ])("%j means %s", (text, meaning) => {
    expect(reprinted(text)).toBe(meaning);
  });
});

describe("a bad signature", () => {
  test.each([
    ["", 0, '"("'],
    ["string", 0, '"("'],
    ["(string", 7, '"," or ")"'],
    ["(string)", 8, '"=>"'],
    ["(string) -> void", 9, '"=>"'],
    ["() =>", 5, "a type"],
    ["() => void void", 11, "the end of the signature"],
    ["(a: ) => void", 4, "a type"],
    ["(a?: 1, b: 2) => void", 8, "an optional or rest item after an optional one"],
    ["(...a: string) => void", 4, 'an array type after "..."'],
    ["(...a: 1[], b: 2) => void", 12, '")" after the rest item'],
    ["() => { a: 1 b: 2 }", 13, '";", "," or "}"'],
    ["() => { a: 1; a: 2 }", 14, "a property name that is not yet used"],
    ["() => { 1: 2 }", 8, 'a property name or "}"'],
    ["() => 'open", 11, "a closing '"],
    [String.raw`() => "\q"`, 7, String.raw`an escape such as \n, \" or \u00e9`],
    ["() => 1e999", 6, "a finite number"],
    ["() => Promise", 13, '"<"'],
    ["() => Map<1, 2", 14, '"," or ">"'],
  ])("%j fails at %i, where %s was expected", (signature, position, expected) => {
    expect(faultIn(signature)).toMatchObject({ signature, position, expected });
  });

  test("the message points at the place", () => {
    expect(faultIn("(name:\nstring; age) => void").message).toBe(
      ['Bad signature: expected "," or ")" at position 13.', "  (name: string; age) => void", "               ^"].join(
        "\n",
      ),
    );
  });

  test("a value that is not a string is named as such", () => {
    expect(() => parseSignature((() => {}) as any)).toThrow(/A signature is a string .* but got function/);
  });
});

describe("limits", () => {
  test("a signature may have 4,096 characters", () => {
    expect(reprinted("() => void".padEnd(4096))).toBe("() => void");
    const fault = faultIn("() => void".padEnd(4097));
    expect(fault.expected).toBe("at most 4096 characters");
    expect(fault.message.length).toBeLessThan(200);
  });

  test.each([
    ["(", ")"],
    ["[", "]"],
    ["{ a: ", " }"],
    ["Set<", ">"],
    ["() => ", ""],
    ["", "[]"],
  ])("%j and %j may nest 32 levels deep", (open, close) => {
    const nested = (levels: number) => `() => ${open.repeat(levels - 1)}1${close.repeat(levels - 1)}`;
    expect(parseSignature(nested(32)).kind).toBe("function");
    expect(faultIn(nested(33)).expected).toBe("at most 32 levels of nesting");
    expect(faultIn(nested(500)).expected).toBe("at most 32 levels of nesting");
  });
});

describe("properties", () => {
  const text = fc.string({ unit: "binary", maxLength: 4 });
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const leaf = fc.oneof(
    keywords("string", "number", "boolean", "bigint", "symbol", "object"),
    keywords("null", "undefined", "void", "never", "unknown", "any"),
    literals(fc.oneof(text, number, fc.bigInt(-99n, 99n), fc.boolean())),
    fc
      .tuple(fc.constantFrom("User", "db.Row", "$é", "async"), fc.array(keywords("string"), { maxLength: 2 }))
      .map(([name, list]): TypeNode => ({ kind: "named", name, arguments: list })),
  );
  const trees = signatures(leaf, fc.oneof(text, fc.constantFrom("id", "string", "__proto__")), 3);

  test("printing and then parsing gives the same tree", () => {
    const roundTrips = fc.property(trees, (tree) => {
      expect(parseSignature(printSignature(tree))).toEqual(tree);
    });
    fc.assert(roundTrips, { seed: 1, numRuns: 1000 });
  });

  test("any text gives a tree or a SignatureSyntaxError that points into the text", () => {
    const piece = fc.constantFrom(..."()[]{}<>,;:?|'\"\\ ", "=>", "...", "async", "Promise", "a", "1", "1n", "-");
    const damaged = fc.tuple(trees.map(printSignature), fc.nat(), fc.nat(3), piece).map(([valid, at, cut, added]) => {
      const index = at % valid.length;
      return valid.slice(0, index) + added + valid.slice(index + cut);
    });
    const anyText = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: piece, maxLength: 30 }), damaged);

    const neverCrashes = fc.property(anyText, (candidate) => {
      let tree;
      try {
        tree = parseSignature(candidate);
      } catch (error: any) {
        return error instanceof SignatureSyntaxError && error.position >= 0 && error.position <= candidate.length;
      }
      expect(parseSignature(printSignature(tree))).toEqual(tree);
      return true;
    });
    fc.assert(neverCrashes, { seed: 2, numRuns: 5000 });
  });
});
