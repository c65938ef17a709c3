import type { ActorRef } from "@keelson/effect-actor";
import type { Reporter } from "./reporter.js";
import type { Watches } from "./watches.js";

/** What the two halves of a stage need from the whole. */
export interface Shell {
  readonly ref: ActorRef;
  readonly watches: Watches;
  readonly reporter: Reporter;
  /** Has the stage look for work soon, in a turn of its own. */
  wake(): void;
}
