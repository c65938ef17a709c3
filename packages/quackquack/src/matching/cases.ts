import { membersOf, type TypeNode } from "../signature/tree.js";

/** TypeScript gives up at the same number. */
const MAX_CASES = 25;

/**
 * Splits a type into cases that may each fit a different member of a union. `boolean` becomes `true` and `false`, and
 * `{ ok: boolean }` becomes `{ ok: true }` and `{ ok: false }`. A type that cannot be split is its own only case.
 */
export function casesOf(type: TypeNode): readonly TypeNode[] {
  switch (type.kind) {
    case "boolean":
      return [true, false].map((value) => ({ kind: "literal", value }));
    case "shape":
      return combinations(type.properties.map((property) => property.type)).map((types) => ({
        kind: "shape",
        properties: type.properties.map((property, index) => ({ ...property, type: types[index] as TypeNode })),
      }));
    case "tuple":
      return combinations(type.elements.required).map((required) => ({
        kind: "tuple",
        elements: { ...type.elements, required },
      }));
    default:
      return [type];
  }
}

function combinations(types: readonly TypeNode[]): (readonly TypeNode[])[] {
  let found: TypeNode[][] = [[]];
  for (const type of types) {
    const choices = tagsOf(type);
    if (found.length * choices.length > MAX_CASES) return [types];
    found = found.flatMap((chosen) => choices.map((choice) => [...chosen, choice]));
  }
  return found;
}

/** The members of `type` if it can tell the members of a union apart, and otherwise `type` whole. */
function tagsOf(type: TypeNode): readonly TypeNode[] {
  const members = membersOf(type).flatMap((member) => (member.kind === "boolean" ? casesOf(member) : member));
  return members.some(({ kind }) => kind === "literal" || kind === "null" || kind === "undefined") ? members : [type];
}
