import { type Cause, leafValue, leaves } from "./cause.js";
import { isError } from "./kinds.js";
import { show } from "./values.js";

/** The spans that a failure has passed through. */
export interface Trace {
  /** A line for each, innermost first. It is here so that a program without spans bundles none of that code. */
  lines?(): string[];
}

export const TRACE: unique symbol = Symbol.for("@keelson/Trace");

export type Traced = { readonly [TRACE]?: Trace };

const DEEPEST_CAUSE = 8;
const NOT_THE_USERS = /effect-(core|raise|actor)[\\/](dist|src)[\\/]|[ (]node:|\(<anonymous>\)$/;

export const usersFrames = (error: Error | undefined): string[] =>
  String(error?.stack)
    .split("\n")
    .filter((line) => /^\s+at /.test(line) && !NOT_THE_USERS.test(line));

/** Where the errors among these values were made. */
export const framesOf = (values: readonly unknown[]): string[] => values.filter(isError).flatMap(usersFrames);

function describe(value: unknown, spans: readonly string[], levels: number): string[] {
  if (!isError(value)) return [`Error: ${show(value)}`, ...spans];
  const { _tag, name, message, cause, ...fields }: Error & { _tag?: unknown } = value;
  const headline = [message, Object.keys(fields).length > 0 ? show(fields) : ""].join(" ").trim();
  const lines = [headline ? `${name}: ${headline}` : name, ...usersFrames(value), ...spans];
  if (cause !== undefined && levels > 0) lines.push(`  caused by ${describe(cause, [], levels - 1).join("\n")}`);
  return lines;
}

/** A cause as text for people. It follows each error's own `cause` for this many `levels`. */
export function pretty(cause: Cause<unknown>, levels = DEEPEST_CAUSE): string {
  const all = leaves(cause);
  const errors = all.filter((leaf) => leaf._tag !== "Interrupt");
  if (errors.length === 0) return all[0] ? `Interrupted: ${describe(leafValue(all[0]), [], 0)[0]}` : "No errors.";
  return errors
    .map((leaf) => describe(leafValue(leaf), (leaf as Traced)[TRACE]?.lines?.() ?? [], levels).join("\n"))
    .join("\n");
}

function print(this: Cause<unknown>): string {
  return pretty(this);
}

/**
 * Makes `String(cause)` readable, and leaves the cause plain data. It is done where a cause reaches users' code, and
 * not where one is made, because it costs more than failing and recovering do.
 */
export function printable<Kind extends Cause<unknown>>(cause: Kind): Kind {
  if (cause.toString !== print) Reflect.defineProperty(cause, "toString", { value: print });
  return cause;
}
