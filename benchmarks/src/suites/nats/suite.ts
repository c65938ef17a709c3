import { CLOSE_RACE, type Suite } from "../../harness/suite.js";
import { NAMES } from "../cluster-work.js";

export const FAILOVER = "from a SIGKILL until its entities answer (s)";

const [KEELSON, BARE] = ["Keelson", "bare NATS"];

export const suite: Suite = {
  title: "Two processes on NATS",
  contenders: {
    [KEELSON]: async () => (await import("./keelson.js")).contender(),
    [BARE]: async () => (await import("./bare.js")).contender(),
  },
  rounds: CLOSE_RACE,
  ratios: { "times the speed of bare NATS": [BARE, KEELSON] },
  targets(figure) {
    const ours = (workload: string): number => figure(KEELSON, workload);
    return [
      {
        name: "one call, as a multiple of bare latency",
        measured: ours(NAMES.call) / figure(BARE, NAMES.call),
        atMost: 1.25,
      },
      {
        name: "100 in flight, as a multiple of the bare rate",
        measured: figure(BARE, NAMES.inFlight) / ours(NAMES.inFlight),
        atLeast: 1,
      },
      {
        name: "casts, as a multiple of the rate of single calls",
        measured: ours(NAMES.call) / ours(NAMES.cast),
        atLeast: 5,
      },
      {
        name: "casts, as a multiple of the rate with 100 in flight",
        measured: ours(NAMES.inFlight) / ours(NAMES.cast),
        atLeast: 5,
      },
      { name: FAILOVER, measured: ours(FAILOVER), atMost: 10 },
    ];
  },
};
