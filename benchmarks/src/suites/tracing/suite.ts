import type { Suite } from "../../harness/suite.js";
import { WORK } from "./work.js";

export const suite: Suite = {
  title: "Tracing and metrics (ns per operation)",
  contenders: {
    "not installed": async () => (await import("./keelson.js")).program(),
    "tracing off": async () => (await import("./opentelemetry.js")).tracingOff(),
    "tracing on": async () => (await import("./opentelemetry.js")).tracingOn(),
    "SDK by hand": async () => (await import("./opentelemetry.js")).byHand(),
    "metrics on": async () => (await import("./opentelemetry.js")).metricsOn(),
  },
  // The goal is no change. The tenth allows for the spread between processes.
  targets: (figure) =>
    Object.values(WORK).map((workload) => ({
      name: `tracing off, ${workload}: times the cost without the package`,
      measured: figure("tracing off", workload) / figure("not installed", workload),
      atMost: 1.1,
    })),
};
