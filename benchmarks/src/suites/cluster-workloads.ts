// Keelson's side of the work in cluster-work.ts, on any backend.
import { setTimeout as sleep } from "node:timers/promises";
import { type ActorRefFrom, type ActorSystem, createActor } from "@keelson/effect-actor";
import type { Contender } from "../harness/suite.js";
import { workloadsOn } from "./cluster-work.js";

const NAME = "counter";

const Counter = createActor((_ctx, self) => {
  let count = 0;
  const add = (amount: number): number => {
    count += amount;
    return count;
  };
  return self.onCall("add", add).onCast("add", add);
});

/** For the node that answers. */
export function serveCounter(system: ActorSystem): void {
  system.spawn(Counter, { name: NAME });
}

/** For the node that is measured. It waits until the other's counter can be found. */
export async function counterWorkloads(system: ActorSystem): Promise<Contender["workloads"]> {
  for (let attempt = 0; attempt < 200; attempt++) {
    const counter = (await system.getActorByName(NAME)) as ActorRefFrom<typeof Counter> | null;
    if (counter)
      return workloadsOn({
        call: (amount) => counter.call("add", amount),
        cast: (amount) => counter.cast("add", amount),
      });
    await sleep(50);
  }
  throw new Error("No node serves the counter.");
}
