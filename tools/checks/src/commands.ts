import { execFile } from "node:child_process";
import { delimiter, join } from "node:path";
import { projectAt, root } from "./workspace.js";

const TIMEOUT_MS = 10 * 60_000;
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** `npm run` points these at the checkout, and a program outside it must not find its way back in. */
const OF_THE_CHECKOUT = /^(NODE_PATH|INIT_CWD|npm_package_.*|npm_lifecycle_.*|npm_config_local_prefix)$/;

const environment: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
};

export interface RunOptions {
  readonly env?: NodeJS.ProcessEnv;
  readonly timeoutMs?: number;
}

/** Resolves to a command's standard output. If it fails, the error has all that it printed. */
export function run(
  cwd: string,
  [file, ...args]: readonly [string, ...string[]],
  options?: RunOptions,
): Promise<string> {
  const timeout = options?.timeoutMs ?? TIMEOUT_MS;
  const env = { ...environment, ...options?.env };
  return new Promise((resolve, reject) => {
    execFile(file, args, { cwd, env, timeout, maxBuffer: MAX_OUTPUT_BYTES }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const ending = error.killed ? `did not end within ${timeout} ms` : `failed (${error.code ?? error.signal})`;
      reject(new Error(`${[file, ...args].join(" ")} ${ending} in ${cwd}:\n${stdout}${stderr}`));
    });
  });
}

export const node: string = process.execPath;

const withPnpm = ["npx", "--yes", `--package=${projectAt(root).packageManager}`, "--"] as const;
export const pnpm = [...withPnpm, "pnpm"] as const;
/** Runs the script that follows it, with the repository's pnpm on the path. */
export const shell = [...withPnpm, "bash", "-ec"] as const;

const tool = (path: string): readonly [string, string] => [node, join(root, path)];
export const tsc7 = tool("node_modules/typescript/bin/tsc");
export const tsc5 = tool("tools/checks/node_modules/typescript5/bin/tsc");
export const vitest = tool("node_modules/vitest/vitest.mjs");
export const changeset = tool("node_modules/@changesets/cli/bin.js");
