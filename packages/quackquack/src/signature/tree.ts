export const KEYWORDS = [
  "string",
  "number",
  "boolean",
  "bigint",
  "symbol",
  "object",
  "null",
  "undefined",
  "void",
  "never",
  "unknown",
  "any",
] as const;

export type Keyword = (typeof KEYWORDS)[number];

/** A parsed signature. It keeps no parameter names, and `async` has become a promise in `result`. */
export interface Signature {
  readonly kind: "function";
  readonly parameters: Sequence;
  readonly result: TypeNode;
}

/** One type within a signature. A `named` type is one the language does not know, and matches anything. */
export type TypeNode =
  | { readonly kind: Keyword }
  | { readonly kind: "literal"; readonly value: string | number | bigint | boolean }
  | { readonly kind: "named"; readonly name: string; readonly arguments: readonly TypeNode[] }
  | { readonly kind: "promise"; readonly value: TypeNode }
  | { readonly kind: "union"; readonly members: readonly TypeNode[] }
  | { readonly kind: "array"; readonly element: TypeNode }
  | { readonly kind: "tuple"; readonly elements: Sequence }
  | { readonly kind: "shape"; readonly properties: readonly Property[] }
  | Signature;

/** The parameters of a function or the elements of a tuple. */
export interface Sequence {
  readonly required: readonly TypeNode[];
  readonly optional: readonly TypeNode[];
  /** The type of each further item, if any are allowed. */
  readonly rest: TypeNode | undefined;
}

/** One property of an object type. */
export interface Property {
  readonly name: string;
  readonly optional: boolean;
  readonly type: TypeNode;
}

export function membersOf(type: TypeNode): readonly TypeNode[] {
  return type.kind === "union" ? type.members : [type];
}

export function unionOf(types: readonly TypeNode[]): TypeNode {
  const members = types.flatMap(membersOf);
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? { kind: "never" });
}

/** A promise never resolves to a promise, so one inside another counts once. */
export function promiseOf(value: TypeNode): TypeNode {
  return value.kind === "promise" ? value : { kind: "promise", value };
}

/** The type that `await` gives for a value of `type`. */
export function awaited(type: TypeNode): TypeNode {
  return unionOf(membersOf(type).map((member) => (member.kind === "promise" ? awaited(member.value) : member)));
}

/** How many items a sequence lists before its rest. */
export function fixedLength({ required, optional }: Sequence): number {
  return required.length + optional.length;
}

/** How many arguments a call needs. As in TypeScript, trailing `void` parameters may be left out. */
export function fewestArguments({ required }: Sequence): number {
  let count = required.length;
  while (count > 0 && mentionsVoid(required[count - 1] as TypeNode)) count--;
  return count;
}

function mentionsVoid(type: TypeNode): boolean {
  return type.kind === "union" ? type.members.some(mentionsVoid) : type.kind === "void";
}
