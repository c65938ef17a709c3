// All that stages say to each other. It is plain data and refs, so the two ends need not share a process.
//
// A subscription closes when each side has had the last word once: "cancel" from the consumer and "end" from the
// producer, in either order. Events sent before "end" are still handled, and nothing is sent to a stage that has left.
import type { ActorRef, TypedActorRef } from "@keelson/effect-actor";

/** The address of a stage that emits `Event`s. */
export interface StageRef<out Event> extends ActorRef {
  /** Exists only for the compiler. */
  readonly "~events": Event;
}

/** Names one subscription. */
export interface SubscriptionRef {
  readonly tag: string;
  readonly producer: ActorRef;
}

export interface Failure {
  readonly type: "failed";
  readonly error: unknown;
}

/** Why no more events will come. */
export type Ending = { readonly type: "completed" | "stopped" } | Failure;

export const COMPLETED: Ending = { type: "completed" };
export const STOPPED: Ending = { type: "stopped" };
export const failed = (error: unknown): Failure => ({ type: "failed", error });

export const PROTOCOL_VERSION = 1;

export interface SubscribeRequest {
  readonly version: number;
  readonly tag: string;
  readonly consumer: ActorRef;
  readonly partition: number | undefined;
}

export type Peer = TypedActorRef<
  {
    /** Answers with the reason for a refusal, or with nothing. */
    subscribe(request: SubscribeRequest): string | undefined;
  },
  {
    ask(tag: string, count: number): void;
    /** With `abandon`, a producer that has no other consumer stops too. */
    cancel(tag: string, abandon: boolean): void;
    events(tag: string, events: readonly unknown[]): void;
    /** The producer lives on, but a failure further up has left it with nothing to send; or no longer. */
    starved(tag: string, failure: Failure | undefined): void;
    end(tag: string, ending: Ending): void;
  }
>;

export const asPeer = (ref: ActorRef): Peer => ref as Peer;
