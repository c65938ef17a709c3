import type { Sequence, Signature, TypeNode } from "@keelson/quackquack";
import fc from "fast-check";

export const keywords = (...kinds: string[]) => fc.constantFrom(...kinds).map((kind) => ({ kind }) as TypeNode);

export const literals = (values: fc.Arbitrary<string | number | bigint | boolean>) =>
  values.map((value): TypeNode => ({ kind: "literal", value }));

/** Trees as the parser gives them: no union directly in a union, and no promise directly in a promise. */
export function signatures(leaf: fc.Arbitrary<TypeNode>, name: fc.Arbitrary<string>, depth: number) {
  const record = <T>(model: { [K in keyof T]: fc.Arbitrary<T[K]> }) => fc.record(model, { noNullPrototype: true });

  const sequenceOf = (type: fc.Arbitrary<TypeNode>) =>
    record<Sequence>({
      required: fc.array(type, { maxLength: 2 }),
      optional: fc.oneof(fc.constant([]), fc.array(type, { maxLength: 2 })),
      rest: fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, type),
    });

  const functionOf = (type: fc.Arbitrary<TypeNode>) =>
    record<Signature>({ kind: fc.constant("function"), parameters: sequenceOf(type), result: type });

  function typeOf(levels: number): fc.Arbitrary<TypeNode> {
    if (levels === 0) return leaf;
    const inner = typeOf(levels - 1);
    const without = (kind: string) => inner.filter((type) => type.kind !== kind);
    const property = record({ name, optional: fc.boolean(), type: inner });
    return fc.oneof(
      { arbitrary: leaf, weight: 4 },
      without("promise").map((value): TypeNode => ({ kind: "promise", value })),
      fc
        .array(without("union"), { minLength: 2, maxLength: 3 })
        .map((members): TypeNode => ({ kind: "union", members })),
      inner.map((element): TypeNode => ({ kind: "array", element })),
      sequenceOf(inner).map((elements): TypeNode => ({ kind: "tuple", elements })),
      fc
        .uniqueArray(property, { maxLength: 2, selector: ({ name }) => name })
        .map((properties): TypeNode => ({ kind: "shape", properties })),
      functionOf(inner),
    );
  }
  return functionOf(typeOf(depth));
}

/** Writes a tree in TypeScript's own syntax, which is also the long form of the signature language. */
export function toTypeScript(type: TypeNode): string {
  const operand = (inner: TypeNode) =>
    inner.kind === "union" || inner.kind === "function" ? `(${toTypeScript(inner)})` : toTypeScript(inner);
  const items = ({ required, optional, rest }: Sequence) =>
    [
      ...required.map((item, index) => `r${index}: ${toTypeScript(item)}`),
      ...optional.map((item, index) => `o${index}?: ${toTypeScript(item)}`),
      ...(rest ? [`...rest: ${operand(rest)}[]`] : []),
    ].join(", ");

  switch (type.kind) {
    case "literal":
      return typeof type.value === "bigint" ? `${type.value}n` : JSON.stringify(type.value);
    case "promise":
      return `Promise<${toTypeScript(type.value)}>`;
    case "union":
      return type.members.map(operand).join(" | ");
    case "array":
      return `${operand(type.element)}[]`;
    case "tuple":
      return `[${items(type.elements)}]`;
    case "shape":
      return `{ ${type.properties.map((p) => `${p.name}${p.optional ? "?" : ""}: ${toTypeScript(p.type)}`).join("; ")} }`;
    case "function":
      return `(${items(type.parameters)}) => ${toTypeScript(type.result)}`;
    default:
      return type.kind;
  }
}
