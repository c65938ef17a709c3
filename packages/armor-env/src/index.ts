export { type EnvaultOptions, envault } from "./envault.js";
export { EnvError, type EnvProblem } from "./errors.js";
export { envExample, writeEnvExample } from "./example.js";
export type { Env } from "./infer.js";
export type { EnvField, EnvSchema } from "./schema.js";
