import { fork } from "node:child_process";
import { median } from "./statistics.js";
import type { Figure, Suite } from "./suite.js";

type Figures = Readonly<Record<string, number>>;

function measureInProcess(suiteName: string, contender: string, minutes = 5): Promise<Figures> {
  return new Promise((resolve, reject) => {
    let figures: Figures | undefined;
    fork(new URL("./worker.js", import.meta.url), [suiteName, contender], {
      execArgv: ["--expose-gc"],
      timeout: minutes * 60_000,
    })
      .on("message", (message: Figures) => {
        figures = message;
      })
      .on("error", reject)
      .on("close", (code, signal) => {
        if (figures && code === 0) resolve(figures);
        else reject(new Error(`"${contender}" in suite "${suiteName}" ended with ${signal ?? `code ${code}`}.`));
      });
  });
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits them all alike. */
export async function measure(suiteName: string, suite: Suite): Promise<{ workloads: string[]; figure: Figure }> {
  const runs: { contender: string; figures: Figures }[] = [];
  for (let round = 0; round < (suite.rounds ?? 5); round++) {
    for (const contender of Object.keys(suite.contenders)) {
      runs.push({ contender, figures: await measureInProcess(suiteName, contender, suite.minutes) });
    }
  }
  return {
    workloads: [...new Set(runs.flatMap((run) => Object.keys(run.figures)))],
    figure: (contender, workload) =>
      median(runs.filter((run) => run.contender === contender).flatMap((run) => run.figures[workload] ?? [])),
  };
}
