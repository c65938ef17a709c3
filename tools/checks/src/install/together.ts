import { cpSync } from "node:fs";
import { join } from "node:path";
import { node, run, tsc5, tsc7 } from "../commands.js";
import { linkModule, tsconfig, writeFiles } from "../files.js";
import { step } from "../steps.js";
import type { Tarballs } from "../tarballs.js";
import { entriesOf, isOurs, packages, projectAt, root } from "../workspace.js";
import { nodeTypes, versionsOf, writeConsumer } from "./consumer.js";
import { type Install, lendCompiledDriver, pinnedDriver } from "./managers.js";

const wallet = projectAt(join(root, "examples/wallet"));
const walletNeeds = Object.keys({ ...wallet.dependencies, ...wallet.devDependencies });

/** A tool of the repository, such as the launcher of servers. It has no tarball. */
const isUnpublished = (name: string): boolean => isOurs(name) && !packages.some((project) => project.name === name);

/** Installs all the packages into one project, whose source is the wallet and an import of every subpath. */
export async function checkTogether(
  manager: string,
  install: Install,
  folder: string,
  tarballs: Tarballs,
): Promise<void> {
  const dependencies = Object.assign(
    { ...pinnedDriver, ...nodeTypes },
    ...packages.map((user) => versionsOf([user.name, ...Object.keys(user.peerDependencies ?? {})], user, tarballs)),
    versionsOf(
      walletNeeds.filter((name) => !isUnpublished(name)),
      wallet,
      tarballs,
    ),
  );
  writeConsumer(folder, dependencies, packages.flatMap(entriesOf));
  writeFiles(folder, { "tsconfig.json": tsconfig(["src"], { declaration: true, rootDir: "src", outDir: "dist" }) });
  cpSync(join(wallet.folder, "src"), join(folder, "src"), { recursive: true });

  if (!(await step(`${manager} installs the tarballs`, () => install(folder, tarballs)))) return;
  lendCompiledDriver(folder);
  for (const name of walletNeeds.filter(isUnpublished))
    linkModule(folder, name, join(wallet.folder, "node_modules", name));
  await Promise.all([
    step(`${manager}: TypeScript 5.9 checks the consumer`, () => run(folder, [...tsc5, "--noEmit"])),
    step(`${manager}: TypeScript 7 compiles the consumer`, () => run(folder, tsc7)),
  ]);
  await step(`${manager}: require gives what import does`, () => run(folder, [node, "entries.cjs"]));
  await step(`${manager}: the wallet passes its tour`, () => run(folder, [node, "dist/tour.js"]));
}
