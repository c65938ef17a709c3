// Where failures go when no caller is left to receive them.
import { Error as ErrorLevel } from "../LogLevel.js";
import { type Cause, empty, type Leaf, leafValue, mapLeaves, principal } from "../runtime/cause.js";
import { type LogSource, write } from "./write.js";

export function report(source: LogSource, message: string, cause: Cause<unknown>): void {
  write(source, ErrorLevel, [message], cause);
}

/** Logs the defects of a cause that is being dropped, except for the one leaf that is passed on. */
export function reportDefects(source: LogSource, cause: Cause<unknown>, passedOn?: Leaf<unknown>): void {
  if (cause === passedOn || cause._tag === "Empty") return;
  const lost = mapLeaves(cause, (leaf) => (leaf._tag === "Die" && leaf !== passedOn ? leaf : empty));
  if (lost._tag !== "Empty") report(source, "A defect occurred that no caller will see.", lost);
}

/** The one value to throw for a cause. Defects that it would hide are logged. */
export function throwable(source: LogSource, cause: Cause<unknown>): unknown {
  const leaf = principal(cause);
  reportDefects(source, cause, leaf);
  return leafValue(leaf);
}
