import { HashTooCostlyError } from "./errors.js";
import { limits } from "./limits.js";
import { assertWholeNumber, MAX_UINT32 } from "./whole-number.js";

/** How hard an Argon2 hash is to compute. */
export interface HashCosts {
  /** Memory in KiB. Default 65,536 (64 MiB). */
  readonly memoryCost?: number | undefined;
  /** Passes over that memory. Default 3. */
  readonly timeCost?: number | undefined;
  /** Lanes that the memory is divided into. Default 1. */
  readonly parallelism?: number | undefined;
}

export type ExactCosts = Readonly<Record<keyof HashCosts, number>>;

export const MAX_LANES = 255;
export const MIN_KIB_PER_LANE = 8;

const OPTIONS = ["memoryCost", "timeCost", "parallelism", "signal"];

/** Fills in the defaults, and throws if Argon2 or the limits do not allow the result. */
export function resolveCosts(costs: HashCosts): ExactCosts {
  if (typeof costs !== "object" || costs === null) {
    throw new TypeError("Options must be an object such as { timeCost: 4 }. Argon2 takes no bcrypt rounds or salt.");
  }
  // Other libraries take a `secret` or a `salt`, and ignoring one would leave the hash weaker than its author thinks.
  const unknown = Object.keys(costs).find((option) => !OPTIONS.includes(option));
  if (unknown) throw new TypeError(`There is no option "${unknown}". Choose from: ${OPTIONS.join(", ")}.`);
  const { memoryCost = 65_536, timeCost = 3, parallelism = 1 } = costs;
  assertWholeNumber("parallelism", parallelism, 1, MAX_LANES);
  assertWholeNumber("memoryCost", memoryCost, MIN_KIB_PER_LANE * parallelism, MAX_UINT32);
  assertWholeNumber("timeCost", timeCost, 1, MAX_UINT32);
  const exact = { memoryCost, timeCost, parallelism };
  assertAffordable(exact);
  return exact;
}

export function assertAffordable({ memoryCost, timeCost }: ExactCosts): void {
  const { memoryBudget, maxTimeCost } = limits;
  if (memoryCost > memoryBudget) throw new HashTooCostlyError("memory cost", memoryCost, "memoryBudget", memoryBudget);
  if (timeCost > maxTimeCost) throw new HashTooCostlyError("time cost", timeCost, "maxTimeCost", maxTimeCost);
}
