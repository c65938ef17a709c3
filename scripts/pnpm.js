// Runs the repository's pnpm on a machine that may have only Node and npm.
// It comes through npx because turbo cannot spawn a pnpm that is a devDependency.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

/** Ends this process if pnpm fails. @param {readonly string[]} args */
export function pnpm(args) {
  const { status, error } = spawnSync("npx", ["--yes", packageManager, ...args], {
    cwd: root,
    stdio: "inherit",
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}
