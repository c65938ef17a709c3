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
  /** Describes a write of these events. Call it once, and return the result: only then is anything stored. */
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
  let described = 0;
  const counting = (...events: readonly unknown[]): Persist<unknown> => {
    described++;
    return persist(...events);
  };
  const conclude = (value: unknown): Promise<unknown> => {
    // `await persist(event)` looks like a write, and its caller would be told of one that never happened.
    if (described > (isDecision(value) ? 1 : 0)) {
      const problem = `The command ${JSON.stringify(name)} did not return what \`persist\` gave, so nothing was stored.`;
      throw new TypeError(`${problem} Call it once with all the events, and return the result.`);
    }
    return settle(stream, value, claim);
  };
  const outcome = await handler({ id: stream.id, state: stream.state, ctx, persist: counting }, ...args);
  return Effect.isEffect(outcome) ? Effect.flatMap(outcome, (value) => asEffect(conclude(value))) : conclude(outcome);
}
