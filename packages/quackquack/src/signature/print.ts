import { isIdentifier } from "./tokens.js";
import type { Property, Sequence, Signature, TypeNode } from "./tree.js";

/** Writes a tree in the short form, such as `(string, number?) => Promise<void>`. */
export function printSignature(signature: Signature): string {
  return `(${printSequence(signature.parameters)}) => ${printType(signature.result)}`;
}

export function printType(type: TypeNode): string {
  switch (type.kind) {
    case "literal":
      return typeof type.value === "bigint" ? `${type.value}n` : JSON.stringify(type.value);
    case "named":
      return type.arguments.length > 0 ? `${type.name}<${type.arguments.map(printType).join(", ")}>` : type.name;
    case "promise":
      return `Promise<${printType(type.value)}>`;
    case "union":
      return type.members.map(printOperand).join(" | ");
    case "array":
      return `${printOperand(type.element)}[]`;
    case "tuple":
      return `[${printSequence(type.elements)}]`;
    case "shape":
      return type.properties.length > 0 ? `{ ${type.properties.map(printProperty).join("; ")} }` : "{}";
    case "function":
      return printSignature(type);
    default:
      return type.kind;
  }
}

function printOperand(type: TypeNode): string {
  return type.kind === "union" || type.kind === "function" ? `(${printType(type)})` : printType(type);
}

function printSequence({ required, optional, rest }: Sequence): string {
  const items = [...required.map(printType), ...optional.map((type) => `${printOperand(type)}?`)];
  if (rest) items.push(`...${printOperand(rest)}[]`);
  return items.join(", ");
}

function printProperty({ name, optional, type }: Property): string {
  return `${isIdentifier(name) ? name : JSON.stringify(name)}${optional ? "?" : ""}: ${printType(type)}`;
}
