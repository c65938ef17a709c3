import type { Suite } from "../../harness/suite.js";

export const MINUTES = 5;
export const heapAfter = (minute: number): string => `live heap after minute ${minute} (KiB)`;

export const suite: Suite = {
  title: "The wallet under load and crashes",
  contenders: { Keelson: async () => (await import("./soak.js")).soak() },
  rounds: 1,
  minutes: MINUTES + 1,
  targets: (figure) => [
    {
      name: "the last heap over the first",
      measured: figure("Keelson", heapAfter(MINUTES)) / figure("Keelson", heapAfter(1)),
      atMost: 1.1,
    },
  ],
};
