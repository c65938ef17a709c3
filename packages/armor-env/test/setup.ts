import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type EnvaultOptions, EnvError, type EnvSchema, envault } from "@keelson/armor-env";
import { onTestFinished } from "vitest";

type Source = Record<string, string | undefined>;

/** A folder that lasts as long as the test. */
export function folder(): string {
  const path = mkdtempSync(join(tmpdir(), "armor-env-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return path;
}

export function file(content: string | Buffer, name = ".env", parent = folder()): string {
  const path = join(parent, name);
  writeFileSync(path, content);
  return path;
}

export function load(schema: EnvSchema, source: Source = {}, options: EnvaultOptions = {}): Record<string, unknown> {
  return envault(schema, { source, dotenv: false, exitOnError: false, ...options });
}

export function failure(...args: Parameters<typeof load>): EnvError {
  try {
    load(...args);
  } catch (error) {
    if (error instanceof EnvError) return error;
    throw error;
  }
  throw new Error("Expected the environment to be refused.");
}

export const problems = (...args: Parameters<typeof load>) => failure(...args).problems.map(({ message }) => message);

/** Every variable in a file with this content, and the warnings about it without the folder. */
export function readDotenv(content: string | Buffer, parent = folder()) {
  const values: Source = {};
  const warnings: string[] = [];
  const onWarning = (message: string) => warnings.push(message.slice(parent.length + 1));
  load({}, values, { dotenv: file(content, ".env", parent), populate: true, onWarning });
  return { values, warnings };
}
