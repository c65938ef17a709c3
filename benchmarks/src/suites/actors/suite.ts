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
  ratios: {
    "XState / Keelson": ["XState", "Keelson"],
    "Effect 4 Queue / Keelson": ["Effect 4 Queue", "Keelson"],
    "Erlang gen_server / Keelson": ["Erlang gen_server", "Keelson"],
  },
  targets(figure) {
    const ours = (workload: string): number => figure("Keelson", workload);
    const againstBest = (workload: string, atLeast: number, among = Object.keys(peers)): Target => {
      const best = Math.min(...among.map((peer) => figure(peer, workload)).filter(Number.isFinite));
      return { name: `${workload}: times the best peer's speed`, measured: best / ours(workload), atLeast };
    };
    return [
      // XState handles an event inside `send`, with no mailbox, so its calls are other work.
      ...[NAMES.call, NAMES.asyncCall, NAMES.ctxCall].map((name) =>
        againstBest(name, 1, ["Effect 4 Queue", "Erlang gen_server"]),
      ),
      againstBest(NAMES.cast, 1.5),
      againstBest(NAMES.spawn, 3),
      againstBest(NAMES.coldSpawn, 3),
      { name: SCALE.million, measured: ours(SCALE.million), atMost: 750 },
      {
        name: "cost of a message, 100,000 actors over 10,000",
        measured: ours(SCALE.many) / ours(SCALE.few),
        atMost: 2,
      },
      { name: SCALE.delay, measured: ours(SCALE.delay), atMost: 40 },
    ];
  },
};
