import type { Cause } from "@keelson/effect-core";
import {
  CircuitBreaker,
  type CircuitOpenError,
  Policy,
  type RateLimitError,
  RateLimiter,
} from "@keelson/effect-resilience";
import { Rejected, Unavailable } from "./api.js";

export type RequestPolicy = Policy<CircuitOpenError | RateLimitError | Cause.TimeoutException>;

/** A server that says "no" or "slow down" is up. */
const serverIsUp = (error: unknown): boolean =>
  error instanceof Rejected || (error instanceof Unavailable && error.status === 429);

/** What every request passes through, outermost first. */
export const requestPolicy = (requestsPerSecond: number): RequestPolicy =>
  Policy.compose(
    Policy.retry({ times: 6, while: (error) => !(error instanceof Rejected) }),
    CircuitBreaker.make({
      name: "api",
      failureThreshold: 5,
      resetAfter: "5 seconds",
      isFailure: (error) => !serverIsUp(error),
    }),
    RateLimiter.make({ name: "api", limit: requestsPerSecond, interval: "1 second" }),
    Policy.timeout("2 seconds"),
  );
