import * as Data from "@keelson/effect-core/Data";
import type { Role } from "./payload.js";

/** A dependency that was considered for a role. */
export interface Candidate {
  /** Its class, or else its first few keys. The dependency itself is left out, as it may hold secrets. */
  readonly name: string;
  /** Why it does not play the role. */
  readonly reason: string;
}

/** No dependency plays a role that was required. `candidates` has all of them, in the order they were tried. */
export class MissingRoleError extends Data.TaggedError("MissingRoleError")<{
  readonly message: string;
  readonly role: Role;
  readonly candidates: readonly Candidate[];
}> {
  constructor(role: Role, candidates: readonly Candidate[]) {
    const methods = Object.entries(role).map(([name, signature]) => `${name}: ${signature}`);
    const advice =
      candidates.length === 0
        ? "None is registered: add one with withDependencyEffectHandler or Dependency.handle."
        : "Register one that does, or fix one of these:";
    const list = candidates.map(({ name, reason }, index) => `\n  ${index + 1}. ${name}: ${reason}`).join("");
    super({ message: `No dependency plays the role { ${methods.join("; ")} }. ${advice}${list}`, role, candidates });
  }
}
