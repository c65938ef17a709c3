// The same program for every contender. It knows nothing of OpenTelemetry: only its context differs.
import { type ActorSystem, createActor, createSystem } from "@keelson/effect-actor";
import { type Context, Effect, emptyContext, runEffect, withSpan } from "@keelson/effect-core";
import type { Contender, Workload } from "../../harness/suite.js";
import { checked, inTurn, step, TIMES, type Witness, WORK } from "./work.js";

const Counter = createActor((_ctx, self) => self.onCall("step", () => 1), { kind: "Counter" });

const spanned = Effect.withSpan(Effect.succeed(1), "step");

const effects = Effect.gen(function* () {
  let total = 0;
  for (let done = 0; done < TIMES; done++) total += yield* spanned;
  return total;
});

export function actorCalls(system: ActorSystem, witness?: Witness): Workload {
  const counter = system.spawn(Counter);
  return checked(() => inTurn(() => counter.call("step")), witness);
}

export function program(ctx: Context<never> = emptyContext, witness?: Witness): Contender {
  const system = createSystem({ context: ctx });
  return {
    workloads: {
      [WORK.effect]: checked(() => runEffect(ctx, effects), witness),
      [WORK.async]: checked(() => inTurn(() => withSpan(ctx, "step", step)), witness),
      [WORK.call]: actorCalls(system, witness),
    },
    close: () => system.shutdown(),
  };
}
