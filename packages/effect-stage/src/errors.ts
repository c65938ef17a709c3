import { ActorError } from "@keelson/effect-actor";

/** A subscription could not be made, or its producer vanished without an error of its own. */
export class SubscriptionError extends ActorError<{ producerId: string }> {
  readonly _tag = "SubscriptionError";
  readonly code = "SUBSCRIPTION_FAILED";
}
