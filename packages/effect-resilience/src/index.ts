// biome-ignore-all lint/suspicious/noRedeclare: a type and a module may share a name
import * as Bulkhead from "./Bulkhead.js";
import * as CircuitBreaker from "./CircuitBreaker.js";
import * as Policy from "./Policy.js";
import * as RateLimiter from "./RateLimiter.js";

// Each is both a module and its main type, so that signatures can say `Bulkhead` for `Bulkhead.Bulkhead`.
type Bulkhead = Bulkhead.Bulkhead;
type CircuitBreaker = CircuitBreaker.CircuitBreaker;
type Policy<E = never> = Policy.Policy<E>;
type RateLimiter = RateLimiter.RateLimiter;

export { BulkheadFullError, CircuitOpenError, RateLimitError } from "./errors.js";
export * as RetryAfter from "./RetryAfter.js";
export { Bulkhead, CircuitBreaker, Policy, RateLimiter };
