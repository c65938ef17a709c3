import { printType } from "../signature/print.js";
import {
  fewestArguments,
  fixedLength,
  type Property,
  type Sequence,
  type Signature,
  type TypeNode,
  unionOf,
} from "../signature/tree.js";
import { casesOf } from "./cases.js";

/** Why a function of type `source` cannot stand where `target` is expected, by TypeScript's rules under `strict`. */
export function explainSignatures(source: Signature, target: Signature): string | undefined {
  const needed = fewestArguments(source.parameters);
  const given = fixedLength(target.parameters);
  if (needed > given && !target.parameters.rest) return `it needs ${countArguments(needed)} but would get ${given}`;

  for (const [index, passed, accepted] of pairs(target.parameters, source.parameters)) {
    if (!isAssignable(passed, accepted)) {
      return `parameter ${index + 1} takes ${printType(accepted)} but would get ${printType(passed)}`;
    }
  }

  if (target.result.kind === "void" || isAssignable(source.result, target.result)) return undefined;
  return `it returns ${printType(source.result)} where ${printType(target.result)} is expected`;
}

export function countArguments(count: number): string {
  return count === 1 ? "1 argument" : `${count} arguments`;
}

// Without this, trying the cases of nested objects against unions takes exponential time.
const verdicts = new WeakMap<TypeNode, WeakMap<TypeNode, boolean>>();

function isAssignable(source: TypeNode, target: TypeNode): boolean {
  const known = verdicts.get(source) ?? new WeakMap<TypeNode, boolean>();
  const verdict = known.get(target) ?? compare(source, target);
  verdicts.set(source, known.set(target, verdict));
  return verdict;
}

function compare(source: TypeNode, target: TypeNode): boolean {
  if (source.kind === "never" || source.kind === "named") return true;
  if (source.kind === "any") return target.kind !== "never";
  if (source.kind === "union") {
    return source.members.some(isWildcard)
      ? target.kind !== "never"
      : source.members.every((member) => isAssignable(member, target));
  }

  switch (target.kind) {
    case "any":
    case "unknown":
    case "named":
      return true;
    case "union":
      return isAssignableToUnion(source, target.members);
    case "void":
      return source.kind === "void" || source.kind === "undefined";
    case "object":
      return isObjectType(source);
    case "literal":
      return source.kind === "literal" && source.value === target.value;
    case "promise":
      return source.kind === "promise" && isAssignable(source.value, target.value);
    case "array":
    case "tuple":
      return areElementsAssignable(elementsOf(source), elementsOf(target));
    case "shape":
      return arePropertiesAssignable(propertiesOf(source), target.properties);
    case "function":
      return source.kind === "function" && explainSignatures(source, target) === undefined;
    default:
      return (source.kind === "literal" ? typeof source.value : source.kind) === target.kind;
  }
}

/** A type that swallows any union it is part of. */
function isWildcard({ kind }: TypeNode): boolean {
  return kind === "any" || kind === "named";
}

function isObjectType({ kind }: TypeNode): boolean {
  return ["object", "shape", "array", "tuple", "promise", "function"].includes(kind);
}

function isAssignableToUnion(source: TypeNode, members: readonly TypeNode[]): boolean {
  const fitsOne = (type: TypeNode): boolean => members.some((member) => isAssignable(type, member));
  return fitsOne(source) || casesOf(source).every(fitsOne);
}

function elementsOf(type: TypeNode): Sequence | undefined {
  if (type.kind === "array") return { required: [], optional: [], rest: type.element };
  return type.kind === "tuple" ? type.elements : undefined;
}

function areElementsAssignable(source: Sequence | undefined, target: Sequence | undefined): boolean {
  if (!source || !target || source.required.length < target.required.length) return false;
  if (!target.rest && (source.rest || fixedLength(source) > fixedLength(target))) return false;
  return pairs(source, target).every(([, from, to]) => isAssignable(from, to));
}

/** The types of two sequences side by side, at each index where both have one. The last pair is their rests. */
function pairs(left: Sequence, right: Sequence): [index: number, left: TypeNode, right: TypeNode][] {
  const found: [number, TypeNode, TypeNode][] = [];
  for (let index = 0; index <= Math.max(fixedLength(left), fixedLength(right)); index++) {
    const leftType = typeAt(left, index);
    const rightType = typeAt(right, index);
    if (leftType && rightType) found.push([index, leftType, rightType]);
  }
  return found;
}

function typeAt({ required, optional, rest }: Sequence, index: number): TypeNode | undefined {
  const optionalType = optional[index - required.length];
  return optionalType ? orUndefined(optionalType) : (required[index] ?? rest);
}

function orUndefined(type: TypeNode): TypeNode {
  return unionOf([type, { kind: "undefined" }]);
}

/** The properties that a type is known to have. Of the built-in ones, only `length` and `valueOf` are modelled. */
function propertiesOf(type: TypeNode): readonly Property[] | undefined {
  const builtIn = (name: string, type: TypeNode): Property[] => [{ name, optional: false, type }];
  switch (type.kind === "literal" ? typeof type.value : type.kind) {
    case "null":
    case "undefined":
    case "void":
    case "unknown":
      return undefined;
    case "string":
    case "array":
    case "function":
      return builtIn("length", { kind: "number" });
    case "object":
      return [];
  }
  if (type.kind === "tuple") return builtIn("length", lengthOf(type.elements));
  return type.kind === "shape" ? type.properties : builtIn("valueOf", { kind: "any" });
}

function lengthOf({ required, optional, rest }: Sequence): TypeNode {
  if (rest) return { kind: "number" };
  const lengths = Array.from({ length: optional.length + 1 }, (_, extra) => required.length + extra);
  return unionOf(lengths.map((value) => ({ kind: "literal", value })));
}

function arePropertiesAssignable(source: readonly Property[] | undefined, target: readonly Property[]): boolean {
  if (!source) return false;
  const offered = new Map(source.map((property) => [property.name, property]));

  // TypeScript's weak type check: an all-optional target must share a property with a source that has any.
  const isWeak = target.length > 0 && target.every(({ optional }) => optional);
  if (isWeak && offered.size > 0 && !target.some(({ name }) => offered.has(name))) return false;

  return target.every(({ name, optional, type }) => {
    const found = offered.get(name);
    if (!found) return optional;
    return optional ? isAssignable(found.type, orUndefined(type)) : !found.optional && isAssignable(found.type, type);
  });
}
