import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Writes files below a folder, and returns the folder. A value that is not text is written as JSON. */
export function writeFiles(folder: string, files: Readonly<Record<string, string | object>>): string {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** Makes `target` importable as `name` in a project, unless something has that name already. */
export function linkModule(project: string, name: string, target: string): void {
  const path = join(project, "node_modules", name);
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, "junction");
}

/** A tsconfig as a user would write it, which leaves `skipLibCheck` off. The output goes beside the source. */
export function tsconfig(include: readonly string[], options?: object): object {
  const usual = { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipDefaultLibCheck: true };
  return { compilerOptions: { ...usual, ...options }, include };
}
