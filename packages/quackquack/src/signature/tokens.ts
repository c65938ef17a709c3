import { SignatureSyntaxError } from "../errors.js";

export interface Token {
  /** Any character that starts no other token is a `symbol`, so the parser can say what it wanted instead. */
  readonly kind: "word" | "number" | "string" | "symbol" | "end";
  /** The token as written, except that a string has lost its quotes and escapes. */
  readonly text: string;
  readonly position: number;
}

const IDENTIFIER = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const WHOLE_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`, "u");
const TOKEN = new RegExp(
  [
    String.raw`(?<word>${IDENTIFIER}(?:\.${IDENTIFIER})*)`,
    String.raw`(?<number>-?\d+(?:n|(?:\.\d+)?(?:[eE][+-]?\d+)?))`,
    String.raw`(?<string>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`,
    String.raw`=>|\.\.\.|\S`,
  ].join("|"),
  "gsu",
);
const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  '"': '"',
  "'": "'",
  "/": "/",
  "\\": "\\",
};

export function isIdentifier(text: string): boolean {
  return WHOLE_IDENTIFIER.test(text);
}

export function tokenize(source: string): Token[] {
  return Array.from(source.matchAll(TOKEN), ({ 0: text, index: position, groups }): Token => {
    if (groups?.word) return { kind: "word", text, position };
    if (groups?.number) return { kind: "number", text, position };
    if (groups?.string) return { kind: "string", text: unquote(source, position, text), position };
    if (text === '"' || text === "'") throw new SignatureSyntaxError(source, source.length, `a closing ${text}`);
    return { kind: "symbol", text, position };
  });
}

function unquote(source: string, position: number, quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string, offset: number) => {
    const character = code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code];
    if (character !== undefined) return character;
    throw new SignatureSyntaxError(source, position + 1 + offset, String.raw`an escape such as \n, \" or \u00e9`);
  });
}
