import type { Suite } from "../../harness/suite.js";
import { PLAIN, ROUTED } from "./names.js";

export const suite: Suite = {
  title: "Calls routed by role (ns per call)",
  contenders: {
    marked: async () => (await import("./calls.js")).calls({ marked: true }),
    unmarked: async () => (await import("./calls.js")).calls({ marked: false }),
  },
  targets: (figure) =>
    ["marked", "unmarked"].flatMap((contender) =>
      Object.values(ROUTED).map((workload) => ({
        name: `${contender}, ${workload}: times a plain awaited call`,
        measured: figure(contender, workload) / figure(contender, PLAIN),
        atMost: 4,
      })),
    ),
};
