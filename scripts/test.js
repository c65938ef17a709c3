// Tests the package in the current folder. Arguments go to vitest.
import { spawnSync } from "node:child_process";

/** @param {string} command @param {readonly string[]} args */
function run(command, args) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" };
  const { status, error } = spawnSync(command, args, { stdio: "inherit", shell: process.platform === "win32", env });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

// Tests import built packages. When turbo runs them, it has seen to that already.
if (!process.env.TURBO_HASH) run("turbo", ["run", "build"]);
run("vitest", ["run", "--config", "../../vitest.config.ts", ...process.argv.slice(2)]);
