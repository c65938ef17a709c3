import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";

const each = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");

const programs = {
  services: (count: number) => `import { Context, Effect, Layer } from "@keelson/effect-core";
    ${each(count, (n) => `class S${n} extends Context.Tag("S${n}")<S${n}, { v${n}: number }>() {}`)}
    const program = Effect.gen(function* () { ${each(count, (n) => `yield* S${n};`)} });
    Effect.runPromise(Effect.provide(program, Layer.mergeAll(${each(count, (n) => `Layer.succeed(S${n}, { v${n}: 1 }),`)})));`,
  messages: (count: number) => `import { createActor, createSystem } from "@keelson/effect-actor";
    const Wide = createActor((_, self) => self${each(count, (n) => `.onCall("m${n}", (input: { v${n}: number }) => input.v${n})`)});
    const ref = createSystem().spawn(Wide);
    ${each(count, (n) => `ref.call("m${n}", { v${n}: 1 });`)}`,
};

/** The compiler's own count of its work, which unlike time is the same on every machine. */
async function instantiations(source: string) {
  const folder = await mkdtemp(join(import.meta.dirname, "../node_modules/.type-cost-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const paths = { "@keelson/effect-actor": [join(import.meta.dirname, "../dist/index.d.ts")] };
  const compilerOptions = {
    noEmit: true,
    strict: true,
    skipLibCheck: true,
    module: "nodenext",
    types: ["node"],
    paths,
  };
  await writeFile(join(folder, "main.mts"), source);
  await writeFile(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.mts"] }));
  const tsc = join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc");
  const { stdout } = await promisify(execFile)(process.execPath, [
    tsc,
    "-p",
    folder,
    "--extendedDiagnostics",
    "--singleThreaded",
  ]);
  return Number(/Instantiations:\s+(\d+)/.exec(stdout)?.[1]);
}

it.each(Object.entries(programs))("ten times the %s cost the compiler about ten times the work", async (_, program) => {
  expect((await instantiations(program(500))) / (await instantiations(program(50)))).toBeLessThan(12);
});
