import type { Suite } from "../../harness/suite.js";
import { WORK } from "./work.js";

export const suite: Suite = {
  title: "Protected calls (ns per call)",
  contenders: {
    "policy.run": async () => (await import("./keelson.js")).asyncDoor(),
    "policy.protect": async () => (await import("./keelson.js")).effectDoor(),
    cockatiel: async () => (await import("./cockatiel.js")).contender(),
    opossum: async () => (await import("./opossum.js")).contender(),
  },
  ratios: {
    "run / cockatiel": ["policy.run", "cockatiel"],
    "run / opossum": ["policy.run", "opossum"],
    "protect / cockatiel": ["policy.protect", "cockatiel"],
    "protect / opossum": ["policy.protect", "opossum"],
  },
  targets: (figure) =>
    ["policy.run", "policy.protect"].flatMap((door) =>
      Object.values(WORK).map((workload) => {
        const peers = [figure("cockatiel", workload), figure("opossum", workload)].filter(Number.isFinite);
        return {
          name: `${door}, ${workload}: times the faster peer`,
          measured: figure(door, workload) / Math.min(...peers),
          atMost: 1,
        };
      }),
    ),
};
