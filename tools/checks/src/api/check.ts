import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript5";
import { run } from "../commands.js";
import { writeFiles } from "../files.js";
import { step } from "../steps.js";
import { entriesOf, packages, root } from "../workspace.js";
import { reportOn } from "./report.js";

const committed = join(root, "api");

/** Each package's report as the build stands, by the name of its file. */
function reports(): Record<string, string> {
  const entries = packages.flatMap(entriesOf).map(({ types }) => types);
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  return Object.fromEntries(packages.map((project) => [`${basename(project.folder)}.md`, reportOn(program, project)]));
}

export function updateApi(): Promise<boolean> {
  return step("The API reports are written", () => {
    rmSync(committed, { recursive: true, force: true });
    writeFiles(committed, reports());
  });
}

export function checkApi(scratch: string): Promise<boolean> {
  return step(`The API reports of ${packages.length} packages are up to date`, async () => {
    const built = writeFiles(scratch, reports());
    await run(root, ["git", "diff", "--no-index", "--exit-code", committed, built]).catch(({ message }: Error) => {
      throw new Error(`${message}\nIf the change is meant, and breaks no program, run \`npm run api\` and commit.`);
    });
  });
}
