// The simulator drives the package's own state machine, which it does not export, so it lives with that package's tests.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Contender, Suite } from "../../harness/suite.js";

const NODES = 200;
const LOSS = 0.05;
const SEEDS = [1, 2, 3];

async function simulate(seed: number): Promise<Contender> {
  const manifest = import.meta.resolve("@keelson/effect-cluster-zeromq/package.json");
  const script = fileURLToPath(new URL("./test/support/measure-gossip.js", manifest));
  const output = execFileSync(process.execPath, [script, ...[NODES, LOSS, seed].map(String)], { encoding: "utf8" });
  const figures: [string, number][] = Object.entries(JSON.parse(output));
  return { workloads: Object.fromEntries(figures.map(([name, figure]) => [name, { read: () => figure }])) };
}

const contenders = Object.fromEntries(SEEDS.map((seed) => [`seed ${seed}`, () => simulate(seed)]));

export const suite: Suite = {
  title: `Gossip among ${NODES} simulated nodes that lose ${LOSS * 100}% of their packets`,
  contenders,
  rounds: 1,
  targets: (figure) => {
    const worst = (name: string): number => Math.max(...Object.keys(contenders).map((seed) => figure(seed, name)));
    return [
      { name: "false deaths", measured: worst("false deaths"), atMost: 0 },
      { name: "largest datagram (bytes)", measured: worst("largest datagram (bytes)"), atMost: 1200 },
    ];
  },
};
