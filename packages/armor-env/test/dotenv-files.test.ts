import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { file, folder, load, problems, readDotenv } from "./setup.js";

const text = { type: "string" } as const;

const CLEAN = `export A=1
# Café settings
  B = Zoë # a comment
PEM="line one

NOT_A_NAME=line#three" # a comment
C=p$ss\${A}
D='a#b\\n'
E="a\\nb"
F: colon
`;
const VALUES = {
  A: "1",
  B: "Zoë",
  PEM: "line one\n\nNOT_A_NAME=line#three",
  C: `p$ss\${A}`,
  D: "a#b\\n",
  E: "a\nb",
  F: "colon",
};
const utf16 = (content: string) => Buffer.from(content, "utf16le");

test.each([
  ["UTF-8", CLEAN],
  ["UTF-8 with a byte-order mark", `\uFEFF${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no final line break", CLEAN.trimEnd()],
  ["PowerShell's UTF-16", utf16(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`)],
  ["big-endian UTF-16", utf16(`\uFEFF${CLEAN}`).swap16()],
  ["unmarked UTF-16", utf16(CLEAN)],
  ["unmarked big-endian UTF-16", utf16(CLEAN).swap16()],
  ["two marked files joined", `\uFEFF${CLEAN}\uFEFF${CLEAN}`],
])("a file saved as %s reads like a clean one", (_, content) => {
  expect(readDotenv(content)).toEqual({ values: VALUES, warnings: [] });
});

test("any file of assignments reads as dotenv reads it", () => {
  const piece = fc.constantFrom("a", "b c", " ", "#", "=", "$", "'", '"', "`", "\\", "\\n", '\\"', "é", "\nZ=z");
  const line = fc
    .tuple(
      fc.constantFrom("A=", "B = ", "export C=", "\td.e-f=", "G: ", "# H="),
      fc.constantFrom("", "'", '"', "`"),
      fc.array(piece, { maxLength: 5 }),
      fc.constantFrom("", " ", " # note", "#'"),
    )
    .map(([head, quote, pieces, tail]) => `${head}${quote}${pieces.join("")}${quote}${tail}`);
  const parent = folder();
  const property = fc.property(fc.array(line, { maxLength: 5 }), fc.constantFrom("\n", "\r\n"), (lines, lineBreak) => {
    const content = lines.join(lineBreak);
    expect(readDotenv(content, parent).values).toEqual(parse(content));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(["oops", "NAME:", "export", "=1", '"quoted"', "two words=1"])(
  "the line %j is reported by number and harms no other",
  (broken) => {
    expect(readDotenv(`A="x\ny"\nB=\n${broken}\nC=3`)).toEqual({
      values: { A: "x\ny", B: "", C: "3" },
      warnings: [".env:4: This line is not NAME=value, so it is skipped."],
    });
  },
);

test.each([
  ["x#y", "x", /"#" starts a comment/],
  ["#fff", "", /"#" starts a comment/],
  ['"open', '"open', /quote/],
  ["“curly”", "“curly”", /Curly quotes/],
])("A=%s reads as dotenv reads it, with a warning", (written, value, warning) => {
  expect(readDotenv(`A=${written}\nB="2"`)).toEqual({
    values: { A: value, B: "2" },
    warnings: [expect.stringMatching(new RegExp(`^.env:1: .*${warning.source}`))],
  });
});

describe("a file that cannot be trusted", () => {
  const problemsIn = (content: string | Buffer) => problems({}, {}, { dotenv: file(content) });

  test("is refused for a value in a legacy code page, but not for a comment", () => {
    expect(readDotenv(Buffer.from("# café\nA=1", "latin1")).values).toEqual({ A: "1" });
    expect(problemsIn(Buffer.from("A=1\nB=café", "latin1"))).toEqual([
      expect.stringMatching(/^B in .*\.env:2 is in an unknown encoding. Save the file as UTF-8/),
    ]);
  });

  test("is refused if UTF-16 was appended to UTF-8", () => {
    expect(problemsIn(Buffer.concat([Buffer.from("A=1\n"), utf16("B=2\r\n")]))[0]).toMatch(/not text in one encoding/);
  });

  test("is refused if it is over 1 MiB", () => {
    const full = `A="${"x".repeat(2 ** 20 - 4)}"`;
    expect(readDotenv(full).values.A).toHaveLength(2 ** 20 - 4);
    expect(problemsIn(`${full}\n`)[0]).toMatch(/\.env is larger than the limit of 1 MiB/);
  });
});

describe("layers", () => {
  test("a real variable wins, then each file in order, and a blank gives way", () => {
    const dotenv = [file("A=first\nB=first\nC="), pathToFileURL(file("A=second\nB=second\nC=second"))];
    expect(load({ A: text, B: text, C: text }, { A: "real", B: "" }, { dotenv })).toEqual({
      A: "real",
      B: "first",
      C: "second",
    });
  });

  test("a named file that is missing is a problem among the others, unless it is optional", () => {
    const path = join(folder(), "absent.env");
    expect(problems({ A: text }, {}, { dotenv: path })).toEqual([
      `The file ${path} does not exist.`,
      "A is required, and is missing.",
    ]);
    expect(load({ A: text }, {}, { dotenv: [{ path, required: false }, file("A=1")] })).toEqual({ A: "1" });
  });

  test("NODE_ENV from a file turns devDefault off", () => {
    const dotenv = file("NODE_ENV=production");
    expect(problems({ A: { type: "string", devDefault: "x" } }, {}, { dotenv })).toHaveLength(1);
  });

  test("populate copies the files' variables only on success, and over no real one", () => {
    const options = { dotenv: file("A=file\nB=file"), populate: true };
    const source = { A: "real" };
    problems({ C: text }, source, options);
    expect(source).toEqual({ A: "real" });
    load({}, source, options);
    expect(source).toEqual({ A: "real", B: "file" });
  });
});
