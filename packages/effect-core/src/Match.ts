import { show } from "./logging/values.js";
import { type Pipeable, pipeMethod } from "./runtime/pipe.js";

interface Case {
  readonly test: (input: unknown) => boolean;
  readonly handle: (input: unknown) => unknown;
}

/** Cases gathered so far. `Remaining` is the part of `Input` that none of them is sure to take. */
export interface Matcher<in Input, out Remaining, out Result, out HasValue extends boolean> extends Pipeable {
  /** Exists only for the compiler. */
  readonly "~matcher": (input: Input) => [Remaining, Result, HasValue];
}

interface State {
  readonly cases: readonly Case[];
  /** The value being matched, if the matcher began with one. */
  readonly subject: readonly [] | readonly [unknown];
}

const toMatcher = (state: State): never => ({ ...state, pipe: pipeMethod }) as never;

const withCase =
  (added: Case) =>
  (self: unknown): never =>
    toMatcher({ ...(self as State), cases: [...(self as State).cases, added] });

function finish(self: unknown, otherwise: (input: never) => unknown): never {
  const { cases, subject } = self as State;
  const run = (input: unknown): unknown => (cases.find(({ test }) => test(input))?.handle ?? otherwise)(input as never);
  return (subject.length === 0 ? run : run(subject[0])) as never;
}

/** Begins a matcher that ends as a function. */
export const type = <Input>(): Matcher<Input, Input, never, false> => toMatcher({ cases: [], subject: [] });

/** Begins a matcher that ends as the result for this value. */
export const value = <const Input>(input: Input): Matcher<Input, Input, never, true> =>
  toMatcher({ cases: [], subject: [input] });

type TagOf<T> = T extends { readonly _tag: infer Tag extends string } ? Tag : never;

/** A case for the members of a union that have one of these `_tag`s. */
export function tag<Remaining, Tag extends TagOf<Remaining>, B>(
  ...args: [first: Tag, ...others: Tag[], handle: (input: NoInfer<Extract<Remaining, { readonly _tag: Tag }>>) => B]
): <Input, Result, HasValue extends boolean>(
  self: Matcher<Input, Remaining, Result, HasValue>,
) => Matcher<Input, Exclude<Remaining, { readonly _tag: Tag }>, Result | B, HasValue> {
  const tags: unknown[] = args.slice(0, -1);
  return withCase({
    test: (input) => tags.includes((input as { _tag?: unknown } | undefined)?._tag),
    handle: args.at(-1) as Case["handle"],
  });
}

/** A literal, a predicate, or an object or tuple of patterns for some of the fields. */
export type Pattern<T> = ((input: T) => boolean) | Shape<T>;
type Shape<T> = T extends object ? { readonly [Key in keyof T]?: Pattern<T[Key]> } : T;

/** The values that a pattern may match, with `Plain` standing for what a plain predicate does. */
type Described<P, Plain> = P extends (input: never) => boolean
  ? // biome-ignore lint/suspicious/noExplicitAny: a guard's type must fit its parameter, whatever that is
    P extends (input: any) => input is infer Guarded
    ? Guarded
    : Plain
  : P extends object
    ? { readonly [Key in keyof P]: Described<P[Key], Plain> }
    : P;

type Narrowed<T, To> = T extends To
  ? T
  : To extends T
    ? To
    : [T, To] extends [object, object]
      ? keyof To extends keyof T
        ? true extends {
            [Key in keyof To]: [Narrowed<T[Key & keyof T], To[Key]>] extends [never] ? true : false;
          }[keyof To]
          ? never
          : { [Key in keyof T]: Key extends keyof To ? Narrowed<T[Key], To[Key]> : T[Key] }
        : never
      : never;

function fits(pattern: unknown, input: unknown): boolean {
  if (typeof pattern === "function") return pattern(input);
  if (typeof pattern !== "object" || pattern === null) return pattern === input;
  if (typeof input !== "object" || input === null) return false;
  if (Array.isArray(pattern) && !(Array.isArray(input) && input.length === pattern.length)) return false;
  return Object.entries(pattern).every(([key, part]) => key in input && fits(part, input[key as keyof object]));
}

/** A case for what fits a pattern. A plain predicate does not count towards `exhaustive`; a type guard does. */
export const when = <Remaining, const P extends Pattern<Remaining>, B>(
  pattern: P,
  handle: (input: NoInfer<Narrowed<Remaining, Described<P, unknown>>>) => B,
): (<Input, Result, HasValue extends boolean>(
  self: Matcher<Input, Remaining, Result, HasValue>,
) => Matcher<Input, Exclude<Remaining, Described<P, never>>, Result | B, HasValue>) =>
  withCase({ test: (input) => fits(pattern, input), handle: handle as Case["handle"] });

/** Matches any string. */
export const string = (input: unknown): input is string => typeof input === "string";
/** Matches any number. */
export const number = (input: unknown): input is number => typeof input === "number";
/** Matches `true` and `false`. */
export const boolean = (input: unknown): input is boolean => typeof input === "boolean";

type Finished<Input, Result, HasValue> = HasValue extends true ? Result : (input: Input) => Result;

/** Ends a matcher with a case for everything else. */
export const orElse =
  <Remaining, B>(otherwise: (input: Remaining) => B) =>
  <Input, Result, HasValue extends boolean>(
    self: Matcher<Input, Remaining, Result, HasValue>,
  ): Finished<Input, Result | B, HasValue> =>
    finish(self, otherwise);

/** Ends a matcher that has a case for everything. A missed case does not compile. */
export const exhaustive = <Input, Result, HasValue extends boolean>(
  self: Matcher<Input, never, Result, HasValue>,
): Finished<Input, Result, HasValue> =>
  finish(self, (input) => {
    throw new TypeError(`No case matches ${show(input)}.`);
  });
