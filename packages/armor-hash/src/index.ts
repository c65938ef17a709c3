export type { HashCosts } from "./costs.js";
export { HashQueueFullError, HashTooCostlyError, InvalidHashError, PasswordTooLongError } from "./errors.js";
export type { HashOptions, Verification, VerifyOptions } from "./hashing.js";
export { hash, needsRehash, verify, verifyAndUpgrade } from "./hashing.js";
export { configureHashing, type HashingLimits } from "./limits.js";
