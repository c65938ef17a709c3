/** Response headers by name. A list sends the header once for each item. */
export type ErrorHeaders = Readonly<Record<string, string | readonly string[]>>;

// The token and field-value grammars of RFC 9110, sections 5.6.2 and 5.5.
const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** Headers that describe one particular body, and would misdescribe an error's. */
export const BODY_HEADERS: readonly string[] = [
  "content-disposition",
  "content-encoding",
  "content-language",
  "content-length",
  "content-range",
  "content-type",
  "etag",
  "last-modified",
];

export function isValidHeader(name: string, value: unknown): value is ErrorHeaders[string] {
  return NAME.test(name) && [value].flat().every((item) => typeof item === "string" && VALUE.test(item));
}

function retryAfterHeader(when: unknown): string | undefined {
  if (when instanceof Date) return Number.isNaN(when.getTime()) ? undefined : when.toUTCString();
  if (typeof when === "string") return /^\d+$/.test(when) ? when : undefined;
  if (typeof when !== "number") return undefined;
  const seconds = Math.max(0, Math.ceil(when));
  return Number.isSafeInteger(seconds) ? String(seconds) : undefined;
}

/** The headers that `meta` implies, then those given outright, all under lower-case names. */
export function headersFor(
  status: number,
  meta: Readonly<Record<string, unknown>> = {},
  given: ErrorHeaders = {},
): ErrorHeaders {
  const headers = Object.entries(given);
  const retryAfter = retryAfterHeader(meta.retryAfter);
  if (retryAfter !== undefined) headers.unshift(["retry-after", retryAfter]);
  if (status === 405 && meta.allow !== undefined) headers.unshift(["allow", [meta.allow].flat().join(", ")]);

  // Refused here, where the stack shows who made the error, and not later in the error handler.
  for (const [name, value] of headers) {
    if (!isValidHeader(name, value)) {
      throw new TypeError(
        `The header ${JSON.stringify(name)} cannot be sent. Use a token as its name, and one line of Latin-1 text as its value.`,
      );
    }
  }
  return Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value]));
}
