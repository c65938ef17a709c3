// Installs the workspace, then runs a turbo task.
import { pnpm } from "./pnpm.js";

pnpm(["install", "--frozen-lockfile", "--reporter=append-only"]);
pnpm(["exec", "turbo", "run", ...process.argv.slice(2)]);
