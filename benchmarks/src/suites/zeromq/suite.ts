import { CLOSE_RACE, type Suite } from "../../harness/suite.js";
import { NAMES } from "../cluster-work.js";

const BARE = "bare ZeroMQ";

export const suite: Suite = {
  title: "An actor in another process, on ZeroMQ with CURVE (ns per message)",
  contenders: {
    Keelson: async () => (await import("./keelson.js")).start(),
    [BARE]: async () => (await import("./bare.js")).start(),
  },
  rounds: CLOSE_RACE,
  ratios: { "times the speed of bare ZeroMQ": [BARE, "Keelson"] },
  targets: (figure) => [
    {
      name: "latency of one call, as a multiple of bare",
      measured: figure("Keelson", NAMES.call) / figure(BARE, NAMES.call),
      atMost: 1.25,
    },
    {
      name: "throughput with 100 in flight, as a multiple of bare",
      measured: figure(BARE, NAMES.inFlight) / figure("Keelson", NAMES.inFlight),
      atLeast: 1,
    },
  ],
};
