// Installs as users do, but runs no install scripts: compiling SQLite's driver takes longer than all the rest.
import { copyFileSync, existsSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { pnpm, run } from "../commands.js";
import { writeFiles } from "../files.js";
import type { Tarballs } from "../tarballs.js";
import { installedVersion, packageNamed, packages } from "../workspace.js";

export type Install = (folder: string, tarballs: Tarballs) => Promise<unknown>;

const DRIVER = "better-sqlite3";
const BINARY = "build/Release/better_sqlite3.node";
const adapter = packageNamed("@keelson/effect-persistence-sqlite");

/** The version that the checkout has compiled. */
export const pinnedDriver = { [DRIVER]: installedVersion(adapter, DRIVER) };

/** Gives the project in `folder` the checkout's compiled driver, if it has installed the SQLite journal. */
export function lendCompiledDriver(folder: string): void {
  const installed = join(folder, "node_modules", adapter.name);
  if (!existsSync(installed)) return;
  const target = join(realpathSync(installed), "../..", DRIVER, BINARY);
  mkdirSync(dirname(target), { recursive: true });
  // A file that pnpm has put here is a link into its store, and must not be written to.
  rmSync(target, { force: true });
  copyFileSync(join(adapter.folder, "node_modules", DRIVER, BINARY), target);
}

export const withNpm: Install = (folder) =>
  run(folder, ["npm", "install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"]);

/** Installs the project in `folder` and those in its `projects/`. None of them can see what it has not declared. */
export const withPnpm: Install = (folder, tarballs) => {
  // Without these, pnpm looks in the registry for the parts of @keelson/armor.
  const dependedOn = packages.filter(({ name }) => packages.some(({ dependencies }) => dependencies?.[name]));
  const overrides = Object.fromEntries(dependedOn.map(({ name }) => [name, `file:${tarballs(name)}`]));
  writeFiles(folder, {
    "pnpm-workspace.yaml": {
      packages: ["projects/*"],
      overrides: { ...overrides, ...pinnedDriver },
      hoist: false,
      autoInstallPeers: false,
      dedupePeerDependents: false,
    },
  });
  return run(folder, [...pnpm, "install", "--ignore-scripts", "--prefer-offline", "--no-frozen-lockfile"]);
};
