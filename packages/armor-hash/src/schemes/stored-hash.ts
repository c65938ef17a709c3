import type { ExactCosts } from "../costs.js";

/** A well-formed hash of any scheme. */
export interface StoredHash {
  /** KiB that one check holds while it runs. */
  readonly memory: number;
  /** Throws if a check would cost more than the limits allow. */
  assertAffordable(): void;
  /** Compares in constant time. */
  matches(password: Buffer): Promise<boolean>;
  /** Whether a match shows that `password` is the very one that was hashed, and not only close enough. */
  identifies(password: Buffer): boolean;
  isWeakerThan(costs: ExactCosts): boolean;
}
