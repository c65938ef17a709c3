// Measures one contender and sends its figures to the parent process.
import { deepStrictEqual } from "node:assert";
import { median } from "./statistics.js";
import { loadSuite, type Workload } from "./suite.js";

const WARM_UP_MS = 200;
const MEASURE_MS = 400;
const FEWEST_SAMPLES = 3;

async function sample(name: string, workload: Workload, forMs: number): Promise<number[]> {
  const samples: number[] = [];
  const until = performance.now() + forMs;
  while (samples.length < FEWEST_SAMPLES || performance.now() < until) {
    const start = performance.now();
    const result = await workload.run();
    samples.push(((performance.now() - start) * 1e6) / workload.operations);
    deepStrictEqual(result, workload.expected, `"${name}" gave a wrong result`);
  }
  return samples;
}

const [suiteName = "", contenderName = ""] = process.argv.slice(2);
const load = (await loadSuite(suiteName)).contenders[contenderName];
if (!load) throw new Error(`Suite "${suiteName}" has no contender "${contenderName}".`);
const contender = await load();

const figures: Record<string, number> = {};
for (const [name, workload] of Object.entries(contender.workloads)) {
  globalThis.gc?.();
  if ("read" in workload) {
    figures[name] = await workload.read();
  } else {
    await sample(name, workload, WARM_UP_MS);
    figures[name] = median(await sample(name, workload, MEASURE_MS));
  }
}
await contender.close?.();

if (process.send) process.send(figures, () => process.disconnect());
else console.table(figures);
