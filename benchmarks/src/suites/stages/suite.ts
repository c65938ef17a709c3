import type { Suite } from "../../harness/suite.js";
import { WORK } from "./work.js";

export const suite: Suite = {
  title: "Pipelines (ns per event)",
  contenders: {
    Keelson: async () => (await import("./keelson.js")).contender,
    "stream.pipeline": async () => (await import("./node.js")).contender,
    "Effect 4 Stream": async () => (await import("./effect.js")).contender,
    "a bare loop": async () => (await import("./loop.js")).contender,
  },
  ratios: {
    "times stream.pipeline's speed": ["stream.pipeline", "Keelson"],
    "times Effect 4's speed": ["Effect 4 Stream", "Keelson"],
  },
  targets: (figure) => [
    ...[WORK.sync, WORK.async].map((workload) => ({
      name: `${workload}: times as fast as stream.pipeline`,
      measured: figure("stream.pipeline", workload) / figure("Keelson", workload),
      atLeast: 3,
    })),
    {
      name: "heap at 10 million events, over that at 1 million",
      measured: figure("Keelson", WORK.tenMillion) / figure("Keelson", WORK.million),
      atMost: 1.05,
    },
  ],
};
