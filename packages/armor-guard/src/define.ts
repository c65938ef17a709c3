import type { AnySchemas } from "./check.js";
import type { Schema } from "./schema.js";

/** Gives a framework's one way to build middleware the two forms that users call. Each framework types the result. */
export function defineGuard<Guard>(build: (schemas: AnySchemas) => unknown): Guard {
  const guard = (schema: Schema, target = "body"): unknown => build({ [target]: schema });
  return Object.assign(guard, { all: build }) as Guard;
}
