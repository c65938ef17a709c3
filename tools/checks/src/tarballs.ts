import { join } from "node:path";
import { node, run } from "./commands.js";
import { root } from "./workspace.js";

/** Gives the path of a package's tarball. */
export type Tarballs = (name: string) => string;

export const tarballsIn =
  (folder: string): Tarballs =>
  (name) =>
    join(folder, `${name.replace("@keelson/", "keelson-")}.tgz`);

/** Packs what is built, as `npm run tarballs` does. */
export const packInto = (folder: string): Promise<string> => run(root, [node, "scripts/tarballs.js", folder]);
