import { CLOSE_RACE, type Contender, type Suite } from "../../harness/suite.js";
import { drive } from "../http-load.js";
import { EXCHANGES, type Servers } from "./work.js";

const FRAMEWORKS: Readonly<Record<string, () => Promise<Servers>>> = {
  Express: () => import("./express.js"),
  Fastify: () => import("./fastify.js"),
  Hono: () => import("./hono.js"),
};

export const suite: Suite = {
  title: "Guards: nanoseconds per request over loopback",
  contenders: Object.fromEntries(
    Object.entries(FRAMEWORKS).flatMap(([name, load]): [string, () => Promise<Contender>][] => [
      [`${name}, guard`, async () => drive(await (await load()).guarded(), EXCHANGES)],
      [`${name}, by hand`, async () => drive(await (await load()).byHand(), EXCHANGES)],
    ]),
  ),
  rounds: CLOSE_RACE,
  ratios: Object.fromEntries(
    Object.keys(FRAMEWORKS).map((name) => [
      `${name}, share of the throughput by hand`,
      [`${name}, by hand`, `${name}, guard`],
    ]),
  ),
  targets: (figure) =>
    Object.keys(FRAMEWORKS).flatMap((name) =>
      Object.keys(EXCHANGES).map((workload) => ({
        name: `${name}, ${workload}: throughput as a share of by hand`,
        measured: figure(`${name}, by hand`, workload) / figure(`${name}, guard`, workload),
        atLeast: 0.95,
      })),
    ),
};
