import type { ActorContext } from "@keelson/effect-actor";
import { asEffect, isPending } from "@keelson/effect-actor/extension";
import { Effect } from "@keelson/effect-core";
import type { Batch } from "./inlet.js";

/** What makes one sort of stage differ from another. Those that give `unknown` may give a promise or an effect. */
export interface Role {
  /** Runs at each start and restart. */
  start?(ctx: ActorContext<unknown>): unknown;
  /** Is told of new demand. */
  pull?(demand: number): unknown;
  /** Handles events. A role without it cannot subscribe. */
  handle?(batch: Batch): unknown;
  /** For a role whose work goes on after `handle`. It then tells the inlet itself when events are settled. */
  readonly background?: {
    isBusy(): boolean;
    /** How many settled events it takes to ask for more. */
    refill?(minDemand: number): number;
  };
  /** Emits what it has been keeping back. The message `FLUSH` calls it, and so do a failure upstream and a shutdown. */
  flush?(): void;
  /** Runs once, after the last event. */
  finish?(): unknown;
  /** Runs when the stage is gone for good. */
  close?(): Promise<unknown> | void;
}

export const FLUSH = { type: "flush" } as const;

/** Goes on with what a result comes to: at once for a value, and otherwise in the effect that this returns. */
export function andThen<Value>(result: unknown, next: (value: Value) => unknown): unknown {
  if (!isPending(result)) return next(result as Value);
  return Effect.flatMap(asEffect(result), (value) => asEffect(next(value as Value)));
}
