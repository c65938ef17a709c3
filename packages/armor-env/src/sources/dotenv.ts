import { parse } from "dotenv";

export interface Assignment {
  readonly name: string;
  readonly text: string;
  readonly line: number;
}

const IGNORED = /^\s*(?:#|$)/;
const HEAD = /^\s*(?:export\s+)?[\w.-]+(?:\s*=|:\s)/;
const LINE_END = /[^\S\n]*(?:#.*)?$/my;

/**
 * The assignments in a `.env` file. dotenv reads each one, but alone: given a whole file, it knows no line numbers,
 * and lets a broken line such as `NAME:` swallow the next. No warning quotes a line, since any may hold a secret.
 */
export function parseDotenv(content: string, warn: (line: number, message: string) => void): Assignment[] {
  const text = `${content.replace(/\r\n?/g, "\n")}\n`;
  const assignments: Assignment[] = [];
  let line = 1;
  for (let start = 0; start < text.length; ) {
    const { end, doubt } = scanStatement(text, start);
    const statement = text.slice(start, end);
    if (doubt) warn(line, doubt);
    if (HEAD.test(statement)) {
      for (const [name, value] of Object.entries(parse(statement))) assignments.push({ name, text: value, line });
    }
    line += statement.split("\n").length;
    start = end + 1;
  }
  return assignments;
}

/** Where the statement at `start` ends, and why it may not mean what its author thinks. */
function scanStatement(text: string, start: number): { readonly end: number; readonly doubt?: string } {
  const end = text.indexOf("\n", start);
  const line = text.slice(start, end);
  if (IGNORED.test(line)) return { end };
  const head = HEAD.exec(line)?.[0];
  if (head === undefined) return { end, doubt: "This line is not NAME=value, so it is skipped." };

  const rest = line.slice(head.length);
  const value = rest.trimStart();
  if (/^["'`]/.test(value)) {
    const closing = closingQuote(text, end - value.length);
    if (closing !== undefined) return { end: text.indexOf("\n", closing) };
    return { end, doubt: "This value opens with a quote that does not enclose all of it. Check its quotes." };
  }
  if (/^[“”„‘’]/.test(value)) {
    return { end, doubt: "Curly quotes are kept as part of the value. Use straight ones to enclose it." };
  }
  if (/^(?:[^#]*[^#\s])?#/.test(rest)) {
    return { end, doubt: 'The "#" starts a comment and cuts this value short. Put the value in quotes to keep it.' };
  }
  return { end };
}

/** As in dotenv: the last quote that ends a line, looking no further than the first that has no backslash before it. */
function closingQuote(text: string, opening: number): number | undefined {
  const quote = text.charAt(opening);
  let closing: number | undefined;
  for (let at = text.indexOf(quote, opening + 1); at !== -1; at = text.indexOf(quote, at + 1)) {
    LINE_END.lastIndex = at + 1;
    if (LINE_END.test(text)) closing = at;
    if (text[at - 1] !== "\\") break;
  }
  return closing;
}
