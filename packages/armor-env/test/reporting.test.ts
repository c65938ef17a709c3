import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { failure, file, folder, load, problems } from "./setup.js";

const text = { type: "string" } as const;

test("every problem is reported at once, with its variable, origin and advice", () => {
  const dotenv = file("\nPORT=80\nHOST=");
  const error = failure(
    {
      DATABASE_URL: { type: "url", message: "Ask for a staging database." },
      PORT: { type: "port", min: 1000 },
      HOST: text,
      FINE: text,
    },
    { FINE: "yes" },
    { dotenv },
  );
  expect(error.message.split("\n")).toEqual([
    "The environment has 3 problems:",
    "  - DATABASE_URL is required, and is missing. Ask for a staging database.",
    `  - PORT must be at least 1000. Got "80" from ${dotenv}:2.`,
    `  - HOST is required, and is empty in ${dotenv}:3.`,
  ]);
  expect(error.problems.map(({ variable }) => variable)).toEqual(["DATABASE_URL", "PORT", "HOST"]);
});

test("a value is shown on one line, and cut at 80 characters", () => {
  const [problem] = problems({ N: { type: "number" } }, { N: `a\n\u001b${"b".repeat(500)}` });
  expect(problem).toBe(`N must be a decimal number. Got "a\\n\\u001b${"b".repeat(77)}…" from the environment.`);
});

describe("a typo", () => {
  test.each(["DATABSE_URL", "DATABASE_ULR", "database_url", "DATABASE-URL", "DATBASE_ULR"])("%s is named", (typo) => {
    expect(problems({ DATABASE_URL: text }, { [typo]: "x" })[0]).toContain(`Is ${typo} in the environment a typo`);
  });

  test("is not seen in a different name, or in one that the schema declares", () => {
    const source = { REDIS_PORT: "1", HOME: "/", DB_1: "x" };
    expect(problems({ REDIS_HOST: text, HOST: text, DB_1: text, DB_2: text }, source).join()).not.toContain("typo");
  });

  test("in a file is a warning when the variable falls back to its default", () => {
    const [dotenv, onWarning] = [file("PROT=8080"), vi.fn()];
    expect(load({ PORT: { type: "port", default: 80 } }, {}, { dotenv, onWarning })).toEqual({ PORT: 80 });
    expect(onWarning.mock.calls).toEqual([[`PORT is not set. Is PROT in ${dotenv}:1 a typo for it?`]]);
  });

  test("in an enum's value gets the nearest choice", () => {
    const schema = { MODE: { type: "string", enum: ["production", "test"] } } as const;
    expect(problems(schema, { MODE: "Prodution" })[0]).toContain('Did you mean "production"?');
    expect(problems(schema, { MODE: "staging" })[0]).not.toContain("Did you mean");
  });
});

test.each([
  [{ X: { type: "text" } }, /X needs a `type`, one of: string, url/],
  [{ X: "string" }, /X needs a `type`/],
  [{ X: undefined }, /X needs a `type`/],
  [{ X: { type: "string", minlength: 32 } }, /X has no option "minlength"/],
  [{ X: { type: "string", min: 32 } }, /X has no option "min"/],
  [{ X: { type: "list", of: { type: "list" } } }, /`of` in X needs a `type`/],
  [{ X: { type: "list", default: ["a,b"] } }, /X has a default item that holds its separator/],
  [{ X: { schema: z.string(), default: "a" } }, /X has no option "default"/],
  [z.object({}), /pass its `.shape`/],
  [["X"], /one field per variable/],
])("mistake %# in the schema itself throws a TypeError", (schema, message) => {
  expect(() => load(schema as any)).toThrow(message);
  expect(() => load(schema as any)).toThrow(TypeError);
});

test("a misspelt option throws", () => {
  expect(() => load({}, {}, { dotEnv: false } as any)).toThrow(/no option "dotEnv"/);
});

describe("a program with no options", () => {
  const entry = pathToFileURL(createRequire(import.meta.url).resolve("@keelson/armor-env"));
  const script = `
    import { envault } from "${entry}";
    const env = envault({ A: { type: "integer" }, B: { type: "integer" } });
    console.log(JSON.stringify([env, process.env.B]));`;
  const run = (cwd: string, env: Record<string, string>) =>
    spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, env, encoding: "utf8" });

  test("reads process.env and ./.env, changes neither, and warns on stderr", () => {
    const cwd = folder();
    file("A=9\nB=2\noops", ".env", cwd);
    expect(run(cwd, { A: "1" })).toMatchObject({
      status: 0,
      stdout: '[{"A":1,"B":2},null]\n',
      stderr: ".env:3: This line is not NAME=value, so it is skipped.\n",
    });
  });

  test("exits with code 1 and the problems, without a stack trace", () => {
    expect(run(folder(), { A: "1" })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: "The environment has 1 problem:\n  - B is required, and is missing.\n",
    });
  });

  test("passes over a folder named .env", () => {
    const cwd = folder();
    mkdirSync(join(cwd, ".env"));
    expect(run(cwd, { A: "1", B: "2" })).toMatchObject({ status: 0, stderr: "" });
  });
});
