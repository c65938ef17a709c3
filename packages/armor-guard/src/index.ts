export { createGuard, type Guard, type GuardMiddleware, guard, guardAll } from "./express.js";
export { type Issue, type Target, ValidationFailed, type ValidationResponse } from "./issues.js";
export type { GuardOptions } from "./policy.js";
