import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Eventually } from "./eventually.js";
import { isZod, zodValidator } from "./zod.js";

export type Schema = StandardSchemaV1;
export type SchemaIssue = StandardSchemaV1.Issue;
export type Result = StandardSchemaV1.Result<unknown>;
export type Validate = (input: unknown) => Eventually<Result>;

export type Input<S> = S extends Schema ? StandardSchemaV1.InferInput<S> : never;
export type Output<S> = S extends Schema ? StandardSchemaV1.InferOutput<S> : never;

/** The function that checks values against `schema`, which was given for `target`. */
export function validatorFor(schema: Schema, target: string): Validate {
  const standard = schema?.["~standard"];
  if (typeof standard?.validate !== "function") {
    throw new TypeError(
      `The schema for "${target}" is not a Standard Schema. Pass one made with Zod 3.24 or later, Valibot, ArkType or the like.`,
    );
  }
  return isZod(schema) ? zodValidator(schema) : (input) => standard.validate(input);
}

/** The keys that lead to the value at fault. */
export function pathOf(issue: SchemaIssue): PropertyKey[] {
  return Array.from(issue.path ?? [], (segment) => (typeof segment === "object" ? segment?.key : segment));
}

/**
 * Whether the schema asked for a kind of value that matches `kind`. The standard has no member for this, but Zod,
 * Valibot and ArkType all call it `expected`, and other libraries say it in the message.
 */
export function expects(issue: SchemaIssue, kind: RegExp): boolean {
  const { expected = issue.message } = issue as { expected?: unknown };
  return kind.test(String(expected));
}
