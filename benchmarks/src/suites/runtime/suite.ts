import type { Suite } from "../../harness/suite.js";
import { type Library, programs } from "./effects.js";
import { contender, WORKLOADS } from "./work.js";

export const suite: Suite = {
  title: "Runtime (ns per step, item or run)",
  contenders: {
    Keelson: async () => contender(programs((await import("@keelson/effect-core")).Effect)),
    "Effect 4": async () => {
      const { Effect } = await import("effect");
      return contender(programs({ ...Effect, catchAll: Effect.catch } as unknown as Library));
    },
    "Effect 3": async () => contender(programs((await import("effect3")).Effect as unknown as Library)),
    Effection: async () => contender((await import("./effection.js")).programs),
    "async/await": async () => contender((await import("./plain.js")).programs),
  },
  ratios: { "times Effect 4's speed": ["Effect 4", "Keelson"] },
  targets: (figure) =>
    WORKLOADS.map((workload) => ({
      name: `${workload}: times Effect 4's speed`,
      measured: figure("Effect 4", workload) / figure("Keelson", workload),
      atLeast: 1.1,
    })),
};
