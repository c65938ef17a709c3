// Packs the built packages as `keelson-<name>.tgz`, into the folder that is given or into tarballs/.
import { resolve } from "node:path";
import { pnpm } from "./pnpm.js";

const out = resolve(process.argv[2] ?? "tarballs", "%s.tgz");
pnpm(["--filter=./packages/*", "--config.ignore-scripts=true", "pack", "--out", out]);
