// Zod's Standard Schema entry tries a synchronous run, abandons it at the first promise, and starts again. An async
// refinement would run twice, and a rejection from the abandoned run would go unhandled and end the process.
import type { StandardSchemaV1 } from "@standard-schema/spec";

type Result = StandardSchemaV1.Result<unknown>;

interface ZodSchema extends StandardSchemaV1 {
  safeParseAsync(
    input: unknown,
  ): Promise<{ success: true; data: unknown } | { success: false; error: StandardSchemaV1.FailureResult }>;
}

/** How Zod 4 describes a schema or a check to other libraries. */
interface Definition {
  readonly type?: string;
  readonly check?: string;
  readonly transform?: unknown;
  readonly shape?: object;
}

const OPAQUE_TYPES: ReadonlySet<unknown> = new Set(["custom", "lazy", "promise", "transform"]);

export function isZod(schema: StandardSchemaV1): schema is ZodSchema {
  return schema["~standard"].vendor === "zod" && "safeParseAsync" in schema;
}

function definitionOf(value: unknown): Definition | undefined {
  return (value as { _zod?: { def?: Definition } } | null | undefined)?._zod?.def;
}

/** Whether `definition`, or one inside it, holds a function of the user's that could return a promise. */
function mayBeAsync(definition: Definition, seen: Set<Definition>): boolean {
  if (seen.has(definition)) return false;
  seen.add(definition);
  if (OPAQUE_TYPES.has(definition.type) || definition.check === "custom" || definition.transform) return true;
  // Read through descriptors, because the getter `defaultValue` would call the user's factory.
  const members = Object.values(Object.getOwnPropertyDescriptors(definition)).flatMap((member) => member.value);
  return [...members, ...Object.values(definition.shape ?? {})].some((member) => {
    const inner = definitionOf(member);
    return inner !== undefined && mayBeAsync(inner, seen);
  });
}

/** Validates in a single run. Only a synchronous run uses Zod's compiled parsers, so it is chosen whenever it is safe. */
export function zodValidator(schema: ZodSchema): (input: unknown) => Result | Promise<Result> {
  const standard = schema["~standard"];
  const definition = definitionOf(schema);
  let synchronous: boolean | undefined;
  return (input) => {
    // Decided on first use, when every schema that a recursive shape refers to exists.
    synchronous ??= definition !== undefined && !mayBeAsync(definition, new Set());
    if (synchronous) return standard.validate(input);
    return schema.safeParseAsync(input).then((parsed) => (parsed.success ? { value: parsed.data } : parsed.error));
  };
}
