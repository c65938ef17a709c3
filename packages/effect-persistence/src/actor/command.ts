import type { ActorContext } from "@keelson/effect-actor";
import { asEffect, isPending } from "@keelson/effect-actor/extension";
import { Effect } from "@keelson/effect-core";
import { isPersistenceError } from "../errors.js";
import { decide, isDecision, type Persist, persist } from "./decision.js";
import { type Claim, claimOf, type Stream } from "./stream.js";

/** A command handler's first argument. To use services through `ctx`, annotate it and name them as `R`. */
export interface Command<State, Event, R = never> {
  readonly id: string;
  /** What the durable events come to. Do not change it. */
  readonly state: State;
  readonly ctx: ActorContext<R>;
  /** Describes a write of these events. Nothing is stored unless the handler returns the result. */
  readonly persist: (...events: readonly Event[]) => Persist<State>;
}

export type CommandHandler = (command: Command<unknown, unknown>, ...args: unknown[]) => unknown;

/** Trouble with storage is an answer, not a crash, so that an outage does not use up the actor's restarts. */
function asFailure(error: unknown): Effect<never, unknown> {
  if (isPersistenceError(error)) return Effect.fail(error);
  throw error;
}

/** Keeps the actor from running a reply that happens to be an effect, and so from failing after a write. */
const asAnswer = ({ reply }: { readonly reply: unknown }): unknown =>
  isPending(reply) ? Effect.succeed(reply) : reply;

function settle(stream: Stream, outcome: unknown, claim: Claim | undefined): Promise<unknown> {
  const decision = isDecision(outcome) ? outcome : decide([], () => outcome);
  return stream.commit(decision, claim).then(asAnswer, asFailure);
}

/** Takes a command from recovery to its reply. Resolves to a value or an effect, as any actor's handler may. */
export async function runCommand(
  ctx: ActorContext,
  stream: Stream,
  name: string,
  handler: CommandHandler,
  args: readonly unknown[],
): Promise<unknown> {
  const key = ctx.sendOptions?.idempotencyKey;
  let claim: Claim | undefined;
  try {
    if (stream.stale) await stream.recover();
    if (key !== undefined) {
      claim = claimOf(key, name, args);
      const receipt = await stream.recall(claim);
      if (receipt) return asAnswer(receipt);
    }
  } catch (error) {
    return asFailure(error);
  }
  const outcome = await handler({ id: stream.id, state: stream.state, ctx, persist }, ...args);
  return Effect.isEffect(outcome)
    ? Effect.flatMap(outcome, (value) => asEffect(settle(stream, value, claim)))
    : settle(stream, outcome, claim);
}
