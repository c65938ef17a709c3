import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { changeset, run } from "../commands.js";
import { writeFiles } from "../files.js";
import { isOurs, packageNamed, packages, projectsIn } from "../workspace.js";

const CORE = "@keelson/effect-core";
const ENV = "@keelson/armor-env";

const buildsOn = (name: string, base: string): boolean =>
  name === base ||
  Object.keys(packageNamed(name).peerDependencies ?? {}).some((peer) => isOurs(peer) && buildsOn(peer, base));

/** A changeset, and all that it must release. */
const CASES: readonly { name: string; bump: string; releases: readonly string[] }[] = [
  { name: CORE, bump: "minor", releases: [CORE] },
  { name: ENV, bump: "patch", releases: [ENV] },
  // These two leave the range that others ask for.
  { name: ENV, bump: "minor", releases: [ENV, "@keelson/armor"] },
  { name: CORE, bump: "major", releases: packages.map(({ name }) => name).filter((name) => buildsOn(name, CORE)) },
];

/** Versions a copy of the repository with one changeset at a time, and looks at which versions have changed. */
export async function checkBumps(copy: string): Promise<void> {
  for (const { name, bump, releases } of CASES) {
    writeFiles(copy, { ".changeset/trial.md": `---\n"${name}": ${bump}\n---\n\nA trial.\n` });
    await run(copy, [...changeset, "version"]);
    const changed = projectsIn(join(copy, "packages")).filter(
      ({ name, version }) => version !== packageNamed(name).version,
    );
    const released = changed.map(({ name }) => name);
    deepStrictEqual(released.toSorted(), releases.toSorted(), `A ${bump} change of ${name} releases ${released}.`);
    await run(copy, ["git", "reset", "--hard"]);
  }
}
