import type { AnySchemas } from "./check.js";
import { type OptionKeys, warnOfUnknownOptions } from "./misuse.js";
import type { Schema } from "./schema.js";

/** What follows the schemas in `guard.all`: a route's own options, or what `list.map(guard.all)` passes, which is ignored. */
export type OwnOptions<Options> = [options?: Options] | [index: number, list: readonly unknown[]];

/**
 * Gives a framework's one way to build middleware the two forms that users call. Each framework types the result.
 * `prepare` checks a set of options: those of `createGuard`, and again those with a route's own laid over them.
 */
export function defineGuard<Guard, Options extends object>(
  shared: Options,
  known: OptionKeys<Options>,
  prepare: (options: Options) => (schemas: AnySchemas) => unknown,
): Guard {
  warnOfUnknownOptions("createGuard", shared, known);
  const build = prepare(shared);

  function all(schemas: AnySchemas, own?: Options): unknown {
    if (!own) return build(schemas);
    warnOfUnknownOptions("A guard", own, known);
    const given = Object.entries(own).filter(([, value]) => value !== undefined);
    return prepare({ ...shared, ...Object.fromEntries(given) })(schemas);
  }

  const guard = (schema: Schema, target = "body", own?: Options): unknown => all({ [target]: schema }, own);
  return Object.assign(guard, { all }) as Guard;
}
