// Scanning for the compiler. It works on the text itself: a tuple of tokens is copied at every step, which made
// checking several times slower. Each helper takes text with no leading space and leaves it so.

// biome-ignore lint/suspicious/noExplicitAny: `${any}` matches one character, and unlike `${string}` it does not merge
type OneCharacter = `${any}`;
type Times4<Pattern extends string> = `${Pattern}${Pattern}${Pattern}${Pattern}`;
type Characters256 = Times4<Times4<Times4<Times4<OneCharacter>>>>;

/** Text of more than 768 characters. The compiler allows a loop 1,000 steps, and none takes more than one a character. */
export type TooLong = `${Characters256}${Characters256}${Characters256}${OneCharacter}${string}`;

type Space = " " | "\n" | "\t" | "\r";
type Delimiter = Space | "(" | ")" | "[" | "]" | "{" | "}" | "<" | ">" | "," | ";" | ":" | "?" | "|" | "=";

export type Trim<Text> = Text extends `${Space}${infer Rest}` ? Trim<Rest> : Text;

/** Drops `Token` if the text starts with it. */
export type Skip<Text, Token extends string> = Text extends `${Token}${infer Rest}` ? Trim<Rest> : Text;

/** `[word, rest]`. The word is a name or a number, and empty if neither stands there. */
export type ScanWord<Text, Word extends string = ""> = Text extends `${infer Character}${infer Rest}`
  ? Character extends Delimiter
    ? [Word, Trim<Text>]
    : ScanWord<Rest, `${Word}${Character}`>
  : [Word, ""];

/** `[content, rest]` of a string literal, and `undefined` for anything else. */
export type ScanString<Text> = Text extends `"${infer Content}"${infer Rest}`
  ? [Content, Trim<Rest>]
  : Text extends `'${infer Content}'${infer Rest}`
    ? [Content, Trim<Rest>]
    : undefined;

/** `[name, isOptional, rest]` of `name:` or `name?:`, and `undefined` for anything else. */
export type ScanLabel<Text> = (Text extends `${'"' | "'"}${string}` ? ScanString<Text> : ScanWord<Text>) extends [
  infer Name,
  infer AfterName,
]
  ? Skip<AfterName, "?"> extends `:${infer Rest}`
    ? [Name, AfterName extends `?${string}` ? true : false, Trim<Rest>]
    : undefined
  : undefined;
