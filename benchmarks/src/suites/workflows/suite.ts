import type { Suite } from "../../harness/suite.js";
import { WORK } from "./names.js";

const [POSTGRES, SQLITE] = ["Keelson", "Keelson on SQLite"];

export const suite: Suite = {
  title: "Workflows",
  contenders: {
    [POSTGRES]: async () => (await import("./keelson.js")).contender("PostgreSQL"),
    DBOS: async () => (await import("./dbos.js")).contender(),
    [SQLITE]: async () => (await import("./keelson.js")).contender("SQLite"),
  },
  ratios: { "times DBOS's speed": ["DBOS", POSTGRES] },
  targets: (figure) => [
    {
      name: "times DBOS's rate, one at a time",
      measured: figure("DBOS", WORK.alone) / figure(POSTGRES, WORK.alone),
      atLeast: 2,
    },
    {
      name: "times DBOS's rate, 100 at once",
      measured: figure("DBOS", WORK.hundred) / figure(POSTGRES, WORK.hundred),
      atLeast: 8,
    },
    {
      name: "replay time per step, at ten times the steps",
      measured: figure(POSTGRES, WORK.longReplay) / figure(POSTGRES, WORK.shortReplay),
      atMost: 1.5,
    },
    { name: "heap for 100,000 sleeping runs (MiB)", measured: figure(SQLITE, WORK.sleeping), atMost: 20 },
  ],
  rounds: 3,
};
