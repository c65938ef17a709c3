import { readFileSync } from "node:fs";
import { join } from "node:path";
import { node, run } from "../commands.js";
import { writeFiles } from "../files.js";
import { step } from "../steps.js";
import { packInto, tarballsIn } from "../tarballs.js";
import { chromium, runInChromium } from "./chromium.js";
import type { Outcome } from "./scenarios.js";

const PORTABLE = ["effect-core", "effect-raise", "effect-dependency", "quackquack", "effect-actor"].map(
  (name) => `@keelson/${name}`,
);

/** Their npm packages hold the binaries, and the install scripts put the right one in place. */
const RUNTIMES = { bun: "latest", deno: "latest", node: "latest" };
const RUN_TIMEOUT_MS = 60_000;

async function install(folder: string): Promise<void> {
  await packInto(folder);
  const ours = Object.fromEntries(PORTABLE.map((name) => [name, `file:${tarballsIn(folder)(name)}`]));
  writeFiles(folder, {
    "package.json": { private: true, type: "module", dependencies: { ...ours, ...RUNTIMES } },
    "scenarios.js": readFileSync(new URL("scenarios.js", import.meta.url), "utf8"),
    "main.js": 'import { runScenarios } from "./scenarios.js"; console.log(JSON.stringify(await runScenarios()));',
  });
  await run(folder, ["npm", "install", "--no-audit", "--no-fund"]);
}

export async function checkRuntimes(folder: string): Promise<void> {
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const runMain = (binary: string) => run(folder, [binary, "main.js"], { env, timeoutMs: RUN_TIMEOUT_MS });
  const check = (name: string, binary: string, outcomeFrom: (binary: string) => Promise<string>) =>
    step(name, async () => {
      const version = /\d+(\.\d+)+/.exec(await run(folder, [binary, "--version"], { env }))?.[0];
      const { passed, problems }: Outcome = JSON.parse(await outcomeFrom(binary));
      console.log(`  ${name} ${version}: ${passed} of ${passed + problems.length} scenarios pass`);
      if (problems.length > 0) throw new Error(problems.join("\n"));
    });
  const installed = (name: string): string => join(folder, "node_modules/.bin", name);

  if (!(await step("The packages and the runtimes install", () => install(folder)))) return;
  await check("This Node", node, runMain);
  await check("The current Node", installed("node"), runMain);
  await check("Bun", installed("bun"), runMain);
  await check("Deno", installed("deno"), runMain);
  await check("Chromium", chromium, () => runInChromium(folder, PORTABLE));
}
