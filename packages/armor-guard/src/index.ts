export { createGuard, type Guard, type GuardMiddleware, guard, guardAll } from "./express.js";
export { type GuardTarget, ValidationFailed, type ValidationIssue, type ValidationResponse } from "./issues.js";
export type { GuardOptions } from "./policy.js";
