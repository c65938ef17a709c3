// Breakers, limiters and bulkheads only decide. This file carries their decisions out, at both doors.
import { type Body, Cause, Context, Effect, type Exit, runEffect } from "@keelson/effect-core";
import { checkContext } from "../checks.js";
import type { Policy } from "../Policy.js";
import { type Admit, type Pass, Waiter } from "./pass.js";

const currentContext = Effect.context();

function endWith(pass: Pass, exit: Exit.Exit<unknown, unknown>): void {
  if (exit._tag === "Success") pass.end("succeeded", undefined);
  else if (Cause.isInterrupted(exit.cause)) pass.end("cancelled", undefined);
  else pass.end("failed", Cause.squash(exit.cause));
}

function protect<A, E, R, Refusal extends Error>(
  admit: Admit<Refusal>,
  effect: Effect<A, E, R>,
): Effect<A, E | Refusal, R> {
  return Effect.suspend(() => {
    let held: Pass | Waiter | undefined;
    const call = Effect.flatMap(currentContext, (ctx): Effect<A, E | Refusal, R> => {
      const decision = admit(ctx);
      if (decision instanceof Error) return Effect.fail(decision);
      held = decision;
      if (!(decision instanceof Waiter)) return effect;
      return Effect.flatMap(decision.turn(), () => {
        held = decision.pass;
        return effect;
      });
    });
    // In place before anything is held, so that an interrupt has no gap to land in.
    return Effect.onExit(call, (exit) => {
      if (held instanceof Waiter) held.withdraw(held);
      else if (held) endWith(held, exit);
      return Effect.void;
    });
  });
}

// A call that need not wait starts no fiber, which would more than double its cost.
async function run<R, A>(admit: Admit<Error>, ctx: Context<R>, body: Body<R, A>): Promise<A> {
  checkContext(ctx);
  let pass = admit(ctx);
  if (pass instanceof Error) throw pass;
  if (pass instanceof Waiter) {
    try {
      await runEffect(ctx, pass.turn());
      Context.throwIfCancelled(ctx);
    } catch (reason) {
      pass.withdraw(pass);
      throw reason;
    }
    pass = pass.pass;
  }
  try {
    const value = await body(ctx);
    pass.end(Context.isCancelled(ctx) ? "cancelled" : "succeeded", undefined);
    return value;
  } catch (error) {
    pass.end(Context.isCancelled(ctx) ? "cancelled" : "failed", error);
    throw error;
  }
}

export const admitting = <E extends Error>(admit: Admit<E>): Policy<E> => ({
  protect: (effect) => protect(admit, effect),
  run: (ctx, body) => run(admit, ctx, body),
});
