import { type } from "arktype";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { load, problems } from "./setup.js";

test.each([
  ["Zod", z.coerce.number().min(10)],
  ["Valibot", v.pipe(v.string(), v.transform(Number), v.minValue(10))],
  ["ArkType", type("string.numeric.parse").to("number >= 10")],
])("a %s schema is a field", (_, N) => {
  expect(load({ N }, { N: "12" })).toEqual({ N: 12 });
  expect(load({ N: { schema: N } }, { N: "12" })).toEqual({ N: 12 });
  expect(problems({ N }, { N: "7" })).toEqual([expect.stringMatching(/^N does not pass its schema: .*10.*Got "7"/)]);
  expect(problems({ N })).toEqual(["N is required, and is missing."]);
});

test("a blank reaches a schema as undefined, so it takes the default and is not coerced to zero", () => {
  const { shape } = z.object({ PORT: z.coerce.number().default(3000), NOTE: z.string().optional() });
  expect(load(shape, { PORT: "", NOTE: " " })).toStrictEqual({ PORT: 3000, NOTE: undefined });
  expect(problems({ N: z.coerce.number() }, { N: "" })).toEqual(["N is required, and is empty in the environment."]);
});

test("JSON is parsed before its schema sees it, and a problem gives the path", () => {
  const schema = { LIMITS: { type: "json", schema: z.object({ sizes: z.array(z.number()) }) } } as const;
  expect(load(schema, { LIMITS: '{"sizes":[1],"other":2}' })).toEqual({ LIMITS: { sizes: [1] } });
  const lists = { L: { type: "json", schema: v.array(v.array(v.number())) } } as const;
  expect(problems(lists, { L: "[[1, true]]" })[0]).toContain("does not pass its schema: 0.1: ");
});

test("a problem lists ten issues at most", () => {
  const [problem] = problems({ L: { type: "json", schema: z.array(z.string()) } }, { L: `[${Array(25).fill(1)}]` });
  expect(problem).toMatch(/9: [^;]*; and 15 more/);
});

test("a transform that throws is one problem among the others", () => {
  const schema = { A: v.pipe(v.string(), v.transform(BigInt)), B: z.string() };
  expect(problems(schema, { A: "x" })).toEqual([
    expect.stringContaining("SyntaxError"),
    "B is required, and is missing.",
  ]);
});

test("an asynchronous schema is refused", () => {
  const A = z.string().refine(async () => true);
  expect(problems({ A }, { A: "x" })[0]).toContain("asynchronous schema");
});
