import { explainQuack, printSignature, quackable, type Signature, type TypeNode } from "@keelson/quackquack";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "./support/compiler.js";
import { keywords, literals, signatures, toTypeScript } from "./support/trees.js";

const NOT_ASSIGNABLE = [2322, 2719];

const leaf = fc.oneof(
  { arbitrary: keywords("string", "number", "boolean", "undefined", "null"), weight: 3 },
  { arbitrary: keywords("bigint", "symbol", "object", "void", "never", "unknown", "any"), weight: 2 },
  literals(fc.constantFrom("a", "b", 1, -2.5, 3n, true, false)),
);
const trees = (depth: number) => signatures(leaf, fc.constantFrom("a", "b", "c"), depth);

/** Two unrelated trees almost never fit, so the second is the first with a few parts swapped for others. */
function mutate(value: any, dice: Iterator<number>, spares: Iterator<TypeNode>): any {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => mutate(item, dice, spares));
  const roll = dice.next().value;
  if (value.kind && roll === 0) return spares.next().value;
  if (value.kind && roll === 1) return { kind: "union", members: [value, spares.next().value] };
  if (value.name && roll < 3) return { ...value, optional: !value.optional };
  if (value.required && roll === 0) return { ...value, required: value.required.slice(0, -1) };
  if (value.required && roll === 1) return { ...value, required: [], optional: [...value.required, ...value.optional] };
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mutate(part, dice, spares)]));
}

const spares = fc.infiniteStream(trees(1).map(({ result }) => result));
const relatives = fc
  .tuple(trees(2), fc.infiniteStream(fc.noBias(fc.nat(9))), spares)
  .map(([tree, dice, spares]): [Signature, Signature] => [
    tree,
    { ...tree, parameters: mutate(tree.parameters, dice, spares), result: mutate(tree.result, dice, spares) },
  ]);

test("a marked function fits when the compiler would assign it, bar rare corners, and never otherwise", () => {
  const pairs = fc
    .sample(relatives, { seed: 1, numRuns: 1000 })
    .map((pair) => pair.map(toTypeScript))
    // Here we differ on purpose: a promise of a promise counts as one promise.
    .filter((pair) => !pair.join().includes("Promise<Promise<"))
    .flatMap(([left, right]) => [
      { source: left!, target: right! },
      { source: right!, target: left! },
    ]);
  const lines = pairs.map(({ source, target }, n) => `declare const s${n}: ${source}; const t${n}: ${target} = s${n};`);
  const { errors } = compile(lines.join("\n"), { noEmit: true });
  expect(errors.filter(({ code }) => !NOT_ASSIGNABLE.includes(code))).toEqual([]);
  const refused = new Set(errors.map(({ line }) => line - 1));

  const fits = ({ source, target }: (typeof pairs)[0]) => !explainQuack(target)(quackable(source)(() => {}));
  expect(pairs.filter((pair, n) => refused.has(n) && fits(pair))).toEqual([]);
  // The compiler lets `symbol[]` pass for `[unknown?, number?, ...any[]]`, and splits an optional property over a union.
  expect(pairs.filter((pair, n) => !refused.has(n) && !fits(pair)).length).toBeLessThan(pairs.length / 500);
  expect(refused.size / pairs.length).toBeGreaterThan(0.25);
  expect(refused.size / pairs.length).toBeLessThan(0.75);
});

test("the type read from a signature, long or short, is the type that the compiler reads from the same text", () => {
  const lines = fc
    .sample(trees(2), { seed: 2, numRuns: 150 })
    .flatMap((tree) =>
      [toTypeScript(tree), printSignature(tree)].map(
        (text) => `same<Quack<${JSON.stringify(text)}>, ${toTypeScript(tree)}>(true);`,
      ),
    );
  const source = [
    `import type { Quack } from "@keelson/quackquack";`,
    "declare function same<A, B>(verdict: [A, B] extends [B, A] ? true : false): void;",
    ...lines,
  ];
  const { errors } = compile(source.join("\n"), { noEmit: true });
  expect(errors.map(({ line, message }) => `${source[line - 1]} ${message}`)).toEqual([]);
});

test("a signature too long, too deep or malformed is never a compiler error", () => {
  const list = (count: number, item: (index: number) => string, separator: string) =>
    Array.from({ length: count }, (_, index) => item(index)).join(separator);
  const nested = (open: string, close: string) => (count: number) =>
    `() => ${open.repeat(count)}1${close.repeat(count)}`;
  const growing = [
    (count: number) => `(${list(count, () => "1", ",")}) => 1`,
    (count: number) => `(${list(count, () => "1?", ",")}) => 1`,
    (count: number) => `() => ${list(count, String, "|")}`,
    (count: number) => `() => {${list(count, (index) => `a${index}:1`, ",")}}`,
    (count: number) => `(${" ".repeat(count * 2)}) => 1`,
    nested("", "[]"),
    nested("(", ")"),
    nested("[", "]"),
    nested("{a:", "}"),
    nested("Promise<", ">"),
    nested("async()=>", ""),
    nested("async(", ")=>1"),
    nested("(1|{a?:[...(", ")[]]})"),
  ];
  const texts = [
    ...growing.flatMap((make) => [1, 7, 8, 9, 50, 110, 250, 378, 1000].map(make)),
    ...["", "(", "string", "() =>", "(a?: 1, b: 2) => 1", "(...1) => 1", "() => '", "() => Promise<>", "() => {a}"],
  ];
  const source = [
    `import { expectDuck, expectQuack, quackable } from "@keelson/quackquack";`,
    "declare const fn: () => never;",
    ...texts
      .map((text) => JSON.stringify(text))
      .map((text) => `quackable(${text})(fn); expectQuack(${text})(fn); expectDuck({ m: ${text} })({}).m;`),
  ];
  const { errors } = compile(source.join("\n"), { noEmit: true });
  expect(errors.map(({ line, message }) => `${source[line - 1]!.slice(0, 90)} ${message}`)).toEqual([]);
});
