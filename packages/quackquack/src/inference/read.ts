// The grammar of `signature/parse.ts`, for the compiler. Each reader takes text `T` and gives `[type, textLeft]`, or
// `Stuck`. `Name` is the type to give an unknown name, and `Depth` has one element for each level of nesting so far.
import type { ScanLabel, ScanString, ScanWord, Skip, TooLong, Trim } from "./text.js";

/**
 * The function type that signature `S` describes. An unknown type name is `any` in a parameter and `unknown` in the
 * result. A signature that is too complex to read, or not a literal, gives `(...args: any[]) => unknown`.
 */
export type Quack<S extends string> = S extends TooLong | `${string}\\${string}`
  ? Loose
  : Record<never, never> extends Record<S, 0>
    ? Loose
    : ReadType<Trim<S>, unknown, []> extends [infer Fn extends Loose | ((...args: never) => unknown), ""]
      ? Fn
      : Loose;

// biome-ignore lint/suspicious/noExplicitAny: only `any` lets a parameter both take every value and be given any type
type Anything = any;
type Loose = (...args: Anything[]) => unknown;
type Stuck = "stuck";

/** Well short of where the compiler would give up with an error, since the user's own types add to the depth. */
type MaxDepth = 9;

interface Keywords {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
  symbol: symbol;
  object: object;
  null: null;
  undefined: undefined;
  void: void;
  never: never;
  unknown: unknown;
  any: Anything;
  true: true;
  false: false;
}

type ReadType<T, Name, Depth extends 0[]> = Depth["length"] extends MaxDepth
  ? Stuck
  : ReadUnion<Skip<T, "|">, never, Name, [...Depth, 0]>;

type ReadUnion<T, Members, Name, Depth extends 0[]> =
  ReadBrackets<ReadPrimary<T, Name, Depth>> extends [infer Member, infer Rest]
    ? Rest extends `|${infer Next}`
      ? ReadUnion<Trim<Next>, Members | Member, Name, Depth>
      : [Members | Member, Rest]
    : Stuck;

type ReadBrackets<Read> = Read extends [infer Element, `[${infer Rest}`]
  ? ReadBrackets<[Element[], Skip<Trim<Rest>, "]">]>
  : Read;

type ReadPrimary<T, Name, Depth extends 0[]> = T extends `${infer First}${infer Rest}`
  ? First extends "("
    ? ReadGroupOrFunction<Trim<Rest>, Name, Depth>
    : First extends "["
      ? ReadSequence<Trim<Rest>, "]", [], Name, Depth>
      : First extends "{"
        ? ReadProperties<Trim<Rest>, unknown, Name, Depth>
        : First extends '"' | "'"
          ? ScanString<T>
          : ReadWord<ScanWord<T>, Name, Depth>
  : Stuck;

type ReadWord<Scanned, Name, Depth extends 0[]> = Scanned extends [infer Word, infer Rest]
  ? Word extends ""
    ? Stuck
    : [Word, Rest] extends ["async", `(${infer Inside}`]
      ? ReadAsync<Trim<Inside>, Name, Depth>
      : Rest extends `<${infer Inside}`
        ? Apply<Word, ReadSequence<Trim<Inside>, ">", [], Name, Depth>, Name>
        : [Atom<Word, Name>, Rest]
  : Stuck;

type Atom<Word, Name> = Word extends keyof Keywords
  ? Keywords[Word]
  : Word extends `${infer Value extends number}`
    ? Value
    : Word extends `${infer Value extends bigint}n`
      ? Value
      : Name;

type Apply<Generic, Read, Name> = Read extends [infer Arguments extends unknown[], infer Rest]
  ? [Generic extends "Promise" ? PromiseOf<Arguments[0]> : Generic extends "Array" ? Arguments[0][] : Name, Rest]
  : Stuck;

type PromiseOf<Value> = Promise<Awaited<Value>>;

type ReadGroupOrFunction<T, Name, Depth extends 0[]> =
  ReadSequence<T, ")", [], Anything, Depth> extends [infer Parameters extends unknown[], `=>${infer Rest}`]
    ? ReadType<Trim<Rest>, Name, Depth> extends [infer Result, infer After]
      ? [(...args: Parameters) => Result, After]
      : Stuck
    : ReadType<T, Name, Depth> extends [infer Inner, `)${infer After}`]
      ? [Inner, Trim<After>]
      : Stuck;

type ReadAsync<T, Name, Depth extends 0[]> =
  ReadGroupOrFunction<T, Name, Depth> extends [(...args: infer Parameters) => infer Result, infer Rest]
    ? [(...args: Parameters) => PromiseOf<Result>, Rest]
    : Stuck;

type ReadSequence<
  T,
  Close extends string,
  Items extends unknown[],
  Name,
  Depth extends 0[],
> = T extends `${Close}${infer Rest}`
  ? [Items, Trim<Rest>]
  : ReadItem<Skip<T, "...">, Name, Depth> extends [infer Item, infer Optional, infer Rest]
    ? T extends `...${string}`
      ? [Item, Rest] extends [(infer Element)[], `${Close}${infer After}`]
        ? [[...Items, ...Element[]], Trim<After>]
        : Stuck
      : ReadSequence<Rest, Close, Append<Items, Item, Optional, Close>, Name, Depth>
    : Stuck;

/** Gives `[type, isOptional, textLeft]` for `name?: T,` and for `T?,`. */
type ReadItem<T, Name, Depth extends 0[]> =
  ScanLabel<T> extends [unknown, infer Optional, infer AfterLabel]
    ? ReadType<AfterLabel, Name, Depth> extends [infer Item, infer Rest]
      ? [Item, Optional, Skip<Rest, ",">]
      : Stuck
    : ReadType<T, Name, Depth> extends [infer Item, infer Rest]
      ? [Item, Rest extends `?${string}` ? true : false, Skip<Skip<Rest, "?">, ",">]
      : Stuck;

/** An optional parameter takes `undefined` even under `exactOptionalPropertyTypes`. An optional element does not. */
type Append<Items extends unknown[], Item, Optional, Close> = Optional extends false
  ? [...Items, Item]
  : [...Items, (Close extends ")" ? Item | undefined : Item)?];

type ReadProperties<T, Shape, Name, Depth extends 0[]> = T extends `}${infer Rest}`
  ? [{ [Key in keyof Shape]: Shape[Key] }, Trim<Rest>]
  : ScanLabel<T> extends [infer Key extends string, infer Optional, infer AfterLabel]
    ? ReadType<AfterLabel, Name, Depth> extends [infer Value, infer Rest]
      ? ReadProperties<Skip<Skip<Rest, ",">, ";">, Shape & Entry<Key, Value, Optional>, Name, Depth>
      : Stuck
    : Stuck;

type Entry<Key extends string, Value, Optional> = Optional extends true
  ? { [_ in Key]?: Value }
  : { [_ in Key]: Value };
