export type AnyFunction = (...args: never[]) => unknown;

type Marks = WeakMap<object, readonly string[]>;

// Kept beside the functions, so that frozen ones can be marked. Kept on the global object, and as text, so that every
// installed copy of this package reads the same marks.
const MARKS = Symbol.for("@keelson/quackquack/marks/v1");

function marks(): Marks {
  const host = globalThis as { [MARKS]?: Marks };
  return host[MARKS] ?? (Object.defineProperty(host, MARKS, { value: new WeakMap() })[MARKS] as Marks);
}

/** The signatures that `fn` was marked with. Several act as overloads. */
export function marksOf(fn: object): readonly string[] {
  return marks().get(fn) ?? [];
}

export function mark(fn: object, signature: string): void {
  const known = marksOf(fn);
  if (!known.includes(signature)) marks().set(fn, [...known, signature]);
}

/** Whether `value` is a function that `quackable` has marked. */
export function isQuackable(value: unknown): boolean {
  return typeof value === "function" && marks().has(value);
}
