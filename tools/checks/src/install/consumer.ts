import { writeFiles } from "../files.js";
import type { Tarballs } from "../tarballs.js";
import { type Entry, installedVersion, isOurs, type Project, projectAt, root } from "../workspace.js";

export const nodeTypes = { "@types/node": installedVersion(projectAt(root), "@types/node") };

/** Each name at our tarball, or else at the version that `user` is tested with. */
export function versionsOf(names: readonly string[], user: Project, tarballs: Tarballs): Record<string, string> {
  return Object.fromEntries(
    names.map((name) => [name, isOurs(name) ? `file:${tarballs(name)}` : installedVersion(user, name)]),
  );
}

/** vitest refuses `require`, so what builds on it can only be imported. */
const canBeRequired = (specifier: string): boolean => !specifier.includes("vitest");

/** Writes a user's project. Its `entries.ts` imports each entry, and its `entries.cjs` requires them. */
export function writeConsumer(folder: string, dependencies: object, entries: readonly Entry[]): string {
  const specifiers = entries.map(({ specifier }) => specifier);
  return writeFiles(folder, {
    "package.json": { private: true, type: "module", dependencies },
    "src/entries.ts": specifiers.map((specifier, index) => `export * as entry${index} from "${specifier}";\n`).join(""),
    "entries.cjs": `
      const assert = require("node:assert");
      for (const specifier of ${JSON.stringify(specifiers.filter(canBeRequired))}) {
        const required = require(specifier);
        import(specifier).then((imported) => assert.deepStrictEqual({ ...required }, { ...imported }, specifier));
      }`,
  });
}
