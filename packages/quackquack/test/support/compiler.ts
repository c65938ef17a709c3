import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const tsc = join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc");

/** Compiles `source` as a user's strict project that has this package installed. */
export function compile(source: string, options: object = {}) {
  const project = mkdtempSync(join(tmpdir(), "quackquack-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  mkdirSync(join(project, "node_modules/@keelson"), { recursive: true });
  const installed = join(project, "node_modules/@keelson/quackquack");
  symlinkSync(fileURLToPath(new URL("../..", import.meta.url)), installed, "junction");

  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", skipLibCheck: true, ...options };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.mts"] }));
  writeFileSync(join(project, "main.mts"), source);

  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: project, encoding: "utf8", maxBuffer: 2 ** 26 });
  const { stdout, stderr, status } = node(tsc, "--pretty", "false");
  const errors = Array.from(stdout.matchAll(/^main\.mts\((\d+),\d+\): error TS(\d+): (.*)/gm), (match) => ({
    line: Number(match[1]),
    code: Number(match[2]),
    message: match[3],
  }));
  if (status !== 0 && errors.length === 0) throw new Error(`The compiler failed: ${stdout}${stderr}`);
  return { errors, run: () => node("main.mjs") };
}
