import { CLOSE_RACE, type Suite } from "../../harness/suite.js";
import { READ } from "./work.js";

export const suite: Suite = {
  title: "A whole service: nanoseconds per request over loopback",
  contenders: {
    Keelson: async () => (await import("./keelson.js")).contender(),
    "plain Express": async () => (await import("./plain.js")).contender(),
    "Express with ids and deadlines": async () => {
      const { contender, cancellable } = await import("./plain.js");
      return contender(cancellable);
    },
  },
  rounds: CLOSE_RACE,
  ratios: {
    "share of plain Express's throughput": ["plain Express", "Keelson"],
    "share of that with ids and deadlines": ["Express with ids and deadlines", "Keelson"],
  },
  targets: (figure) => [
    {
      name: "throughput as a share of plain Express",
      measured: figure("plain Express", READ) / figure("Keelson", READ),
      atLeast: 0.92,
    },
  ],
};
