import type { Suite, Target } from "../../harness/suite.js";
import { NAMES, SCALE } from "./work.js";

const peers: Suite["contenders"] = {
  XState: async () => (await import("./xstate.js")).contender,
  "Effect 4 Queue": async () => (await import("./effect4.js")).contender,
  "Erlang gen_server": async () => (await import("./erlang.js")).measure(),
};

export const suite: Suite = {
  title: "Actors (ns, unless it says otherwise)",
  contenders: { Keelson: async () => (await import("./keelson.js")).contender, ...peers },
  targets(figure) {
    const ours = (workload: string): number => figure("Keelson", workload);
    const againstBest = (workload: string, atLeast: number): Target => {
      const best = Math.min(
        ...Object.keys(peers)
          .map((peer) => figure(peer, workload))
          .filter(Number.isFinite),
      );
      return { name: `${workload}: times the best peer's speed`, measured: best / ours(workload), atLeast };
    };
    return [
      againstBest(NAMES.call, 4),
      againstBest(NAMES.cast, 1.5),
      againstBest(NAMES.spawn, 3),
      { name: SCALE.million, measured: ours(SCALE.million), atMost: 1000 },
      {
        name: "cost of a message, 100,000 actors over 10,000",
        measured: ours(SCALE.many) / ours(SCALE.few),
        atMost: 2,
      },
      { name: SCALE.delay, measured: ours(SCALE.delay), atMost: 40 },
    ];
  },
};
