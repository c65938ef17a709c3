import { readFileSync } from "node:fs";
import { checkPackage, createPackageFromTarballData, type Problem } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { forEach } from "../steps.js";
import type { Tarballs } from "../tarballs.js";
import { packages } from "../workspace.js";

export const runPublint = (tarballs: Tarballs): Promise<void> =>
  forEach(packages, async ({ name }) => {
    const tarball = new Uint8Array(readFileSync(tarballs(name))).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: "warning" });
    if (messages.length > 0)
      throw new Error(messages.map((found) => `${name}: ${formatMessage(found, pkg)}`).join("\n"));
  });

/** The resolutions that attw's profile `esm-only` leaves out. */
const NOT_ESM: readonly unknown[] = ["node10", "node16-cjs"];

const concernsEsm = (problem: Problem): boolean =>
  !("resolutionKind" in problem && NOT_ESM.includes(problem.resolutionKind));

// In this process, since attw's command would load a compiler anew for each package.
export const runAttw = (tarballs: Tarballs): Promise<void> =>
  forEach(packages, async ({ name }) => {
    const result = await checkPackage(createPackageFromTarballData(readFileSync(tarballs(name))));
    if (!result.types) throw new Error(`${name} has no types.`);
    const problems = result.problems.filter(concernsEsm);
    if (problems.length > 0) throw new Error(problems.map((found) => `${name}: ${JSON.stringify(found)}`).join("\n"));
  });
