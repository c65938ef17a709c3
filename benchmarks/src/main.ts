// `npm run bench` runs every suite; `npm run bench -- runtime actors` runs those named.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { measure } from "./harness/measure.js";
import { figuresTable, targetsTable } from "./harness/report.js";
import { loadSuite } from "./harness/suite.js";

const known = readdirSync(new URL("./suites", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : known) {
  const suite = await loadSuite(name);
  console.log(`\n## ${suite.title}\n`);
  const { workloads, figure } = await measure(name, suite);
  console.log(figuresTable(Object.keys(suite.contenders), workloads, figure));
  console.log(`\n${targetsTable(suite.targets(figure))}`);
}
