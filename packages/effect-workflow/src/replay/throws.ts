import { type ErrorTypes, summarize } from "../history/error-types.js";

/** The end of a stack's line, such as `order.js:12:5`. */
const FILE_AND_LINE = /^\s+at .*[\\/]([^\\/]+:\d+):\d+\)?$/;
const NOT_THE_USERS = /node_modules|[ (]node:|effect-(core|raise|workflow)[\\/](dist|src)[\\/]/;

/** Only the file's name, since this is stored and shown on other machines. The log has the whole stack. */
function placeOf(error: unknown): string | undefined {
  const lines = String((error as Partial<Error> | undefined)?.stack).split("\n");
  return lines.flatMap((line) => (NOT_THE_USERS.test(line) ? [] : (FILE_AND_LINE.exec(line)?.[1] ?? [])))[0];
}

/** Why a run whose body has thrown is stuck. */
export function describeThrow(errors: ErrorTypes, error: unknown): string {
  const place = placeOf(error);
  const thrown = `The body threw ${summarize(errors.storeThrown(error))}${place ? ` (at ${place})` : ""}`;
  const isTagged = typeof (error as { readonly _tag?: unknown } | undefined)?._tag === "string";
  return isTagged
    ? `${thrown}. To fail the run and undo its steps, raise it with \`ensure\` or \`raiseEffect\`.`
    : thrown;
}
