import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { node, run } from "../commands.js";
import { writeFiles } from "../files.js";
import { compileSamples, runSample, samplesIn } from "../samples/samples.js";
import { forEach } from "../steps.js";
import type { Tarballs } from "../tarballs.js";
import { entriesOf, isOurs, type Project, packageNamed, packages } from "../workspace.js";
import { versionsOf, writeConsumer } from "./consumer.js";
import { lendCompiledDriver, withPnpm } from "./managers.js";

/** A package, its peers, and theirs. */
function neededBy(project: Project, withOptional: boolean): string[] {
  const { name, peerDependencies = {}, peerDependenciesMeta = {} } = project;
  const peers = Object.keys(peerDependencies).filter((peer) => withOptional || !peerDependenciesMeta[peer]?.optional);
  return [name, ...peers.flatMap((peer) => (isOurs(peer) ? neededBy(packageNamed(peer), false) : peer))];
}

/** With its optional peers, every subpath of a package must work. Without them, its root must. */
function writeProject(parent: string, project: Project, withOptional: boolean, tarballs: Tarballs) {
  const names = neededBy(project, withOptional);
  const entries = entriesOf(project).filter(({ specifier }) => withOptional || specifier === project.name);
  const folder = join(parent, "projects", basename(project.folder) + (withOptional ? "" : "-bare"));
  writeConsumer(folder, versionsOf(names, project, tarballs), entries);
  const readme = join(project.folder, "README.md");
  const samples = existsSync(readme) ? samplesIn(readme) : [];
  const example = samples.find(
    ({ use, imports }) => use === "program" && imports.every((name) => names.includes(name)),
  );
  return { folder, example };
}

/** Gives each package a project with only what it declares. There it compiles, loads, and runs its README's example. */
export async function checkAlone(parent: string, tarballs: Tarballs): Promise<void> {
  const projects = packages.flatMap((project) => [
    writeProject(parent, project, true, tarballs),
    ...(project.peerDependenciesMeta ? [writeProject(parent, project, false, tarballs)] : []),
  ]);
  await withPnpm(writeFiles(parent, { "package.json": { private: true } }), tarballs);
  await forEach(projects, async ({ folder, example }) => {
    lendCompiledDriver(folder);
    await compileSamples(folder, example ? [example] : []);
    await run(folder, [node, "dist/entries.js"]);
    if (example) await runSample(folder, example);
  });
}
