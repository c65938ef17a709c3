import { type ActorContext, type ActorRef, createActor } from "@keelson/effect-actor";
import { defer, Effect, sleep } from "@keelson/effect-core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { explode, setUp } from "./support.js";

const ACTIONS = [
  "reply",
  "slow",
  "slowEffect",
  "hang",
  "crash",
  "slowCrash",
  "spawn",
  "spawn",
  "link",
  "watch",
  "trap",
  "exit",
  "kill",
  "signal",
  "stash",
  "unstash",
  "timer",
] as const;

const steps = fc.array(
  fc.record({
    via: fc.constantFrom("call", "call", "cast", "cast", "ask", "tell", "spawn", "stop", "wait"),
    action: fc.constantFrom(...ACTIONS),
    target: fc.nat(),
    other: fc.nat(),
    millis: fc.nat(300),
    strategy: fc.constantFrom("one-for-one", "one-for-all", "rest-for-one"),
    restart: fc.constantFrom("transient", "permanent", "temporary"),
    overflowStrategy: fc.constantFrom("drop-newest", "drop-oldest"),
    flag: fc.boolean(),
  }),
  { maxLength: 80, size: "max" },
);

it("in random trees every call settles, every message is accounted for, and nothing is left after shutdown", async () => {
  const property = fc.asyncProperty(steps, async (script) => {
    const { system, clock, dead, reported } = await setUp();
    const refs: ActorRef[] = [];
    const handled: number[] = [];
    const violations: string[] = [];
    const alive = new Set<string>();
    const pick = (index: number) => refs[index % refs.length]!;

    const start = (parent: Pick<ActorContext, "spawn">, step: (typeof script)[0]) =>
      refs.push(
        parent.spawn(Node, {
          args: [step],
          restart: step.restart,
          mailbox: { maxSize: 3, overflowStrategy: step.overflowStrategy },
          messageTimeout: step.flag ? 200 : undefined,
          shutdownTimeout: 400,
          supervision: {
            maxRestarts: 2,
            backoff: { initial: step.millis % 3 ? 0 : 50 },
            onMaxRestarts: step.flag ? "escalate" : "stop",
          },
        }),
      );

    const Node: any = createActor((ctx, self, born: (typeof script)[0]) => {
      const stashed = new Set<number>();
      let busy = false;
      if (alive.has(ctx.self.id)) violations.push("two lives at once");
      alive.add(ctx.self.id);
      defer(ctx, () => alive.delete(ctx.self.id));
      const pause = async (millis: number) => {
        busy = true;
        await sleep(ctx, millis);
        busy = false;
      };
      const act = (id: number): unknown => {
        const step = script[id]!;
        if (busy) violations.push("two handlers at once");
        if (step.action === "stash" && !stashed.has(id)) return stashed.add(id) && ctx.stash();
        handled.push(id);
        const actions = {
          slow: () => pause(step.millis),
          slowEffect: () => Effect.sleep(step.millis),
          hang: () => new Promise(() => {}),
          crash: explode,
          slowCrash: () => pause(step.millis).then(explode),
          spawn: () => start(ctx, step),
          link: () => ctx.link(pick(step.other)),
          watch: () => ctx.watch(pick(step.other)),
          trap: () => ctx.setTrapExit(true),
          exit: () => ctx.exit(),
          kill: () => ctx.exit(pick(step.other), "kill"),
          signal: () => ctx.exit(pick(step.other), "custom"),
          unstash: () => ctx.unstashAll(),
          timer: () => ctx.sendInterval({ type: "tick" }, 200 + step.millis),
        };
        return actions[step.action as "slow"]?.();
      };
      self
        .childSupervision({ strategy: born.strategy })
        .onCall("act", act)
        .onCast("act", act)
        .onCast("tick", () => {});
      self.onTerminate(() => (born.flag ? Effect.sleep(born.millis) : undefined));
      return born.other % 4 === 0 ? sleep(ctx, born.millis) : undefined;
    });

    const sent: number[] = [];
    const asked = new Set<number>();
    let unsettled = 0;
    const track = (promise: Promise<unknown>) => {
      unsettled++;
      promise.catch(() => {}).then(() => unsettled--);
    };
    for (const [id, step] of script.entries()) {
      if (step.via === "spawn" || refs.length === 0) start(system, step);
      else if (step.via === "wait") await clock.adjust(step.millis);
      else if (step.via === "stop") track(system.stop(pick(step.target), { drainMailboxes: step.flag }));
      else {
        sent.push(id);
        const result: any = pick(step.target)[step.via]("act", id);
        // An ask that times out while it waits for room was never accepted.
        if (step.via === "ask")
          track(Effect.runPromise(result).catch((error) => error.code === "TIMEOUT" && asked.add(id)));
        else if (result) track(Effect.isEffect(result) ? Effect.runPromise(result as Effect<void>) : result);
      }
    }
    track(system.shutdown({ drainMailboxes: script[0]?.flag }));
    await clock.adjust(5000);

    const accounted = [...handled, ...dead.map(({ message }: any) => message.args[0])];
    expect(accounted.concat([...asked].filter((id) => !accounted.includes(id))).sort((a, b) => a - b)).toEqual(sent);
    expect({ unsettled, violations, alive, timers: clock.pending(), actors: system.inspect().actors }).toEqual({
      unsettled: 0,
      violations: [],
      alive: new Set(),
      timers: [],
      actors: [],
    });
    expect(reported.filter((error) => error instanceof TypeError)).toEqual([]);
  });
  await fc.assert(property, { seed: 2026, numRuns: 400 });
});
