import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readNodeEnv } from "@keelson/cli";
import { expect, test } from "vitest";
import { keelson, temporaryFolder } from "./support/keelson.js";

test("each command that the help lists has help of its own, and is in the README", async () => {
  const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
  const { stdout } = await keelson(["--help"]);
  const usages = Array.from(stdout.matchAll(/^ {2}([a-z].*?) {2}/gm), (match) => match[1]);
  expect(usages).toEqual(
    expect.arrayContaining(["status", "runs show <kind> <id>", "deploy", "journal copy <from> <to>"]),
  );
  for (const usage of usages) {
    const help = await keelson([...usage.replace(/ [<[].*/, "").split(" "), "--help"]);
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: keelson ${usage} [flags]`) });
    expect(readme).toContain(`\`${usage}\``);
    for (const [flag] of help.stdout.matchAll(/(?<=^ {2})--[\w-]+/gm)) expect(readme).toContain(`\`${flag}`);
  }
  expect((await keelson(["--version"])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([
  ["stauts", 'There is no command "stauts"'],
  ["runs shwo a b", 'There is no command "runs shwo"'],
  ["deploy --dryrun", "keelson deploy has no flag --dryrun"],
  ["status --role web", "keelson status has no flag --role"],
  ["status --constructor", "has no flag --constructor"],
  ["deploy --dry-run=no", "--dry-run takes no value"],
  ["deploy --role --dry-run", "--role needs a value"],
  ["deploy --role a --role b", "--role is given twice"],
  ["deploy web", 'keelson deploy does not take "web"'],
  ["runs retry checkout", "keelson runs retry needs <id>"],
  ["actors --sort size", "--sort must be one of id, kind, mailbox"],
  ["actors --limit 1e3", "--limit must be a whole number from 1 to 200"],
  ["drain", "Give either a node or --self"],
  ["drain --self", "--self needs --url"],
  ["status --token secret", "--token needs --url"],
  ["status --url nowhere", "must begin with http:// or https://"],
  ["start", "`keelson init` writes one"],
])("keelson %s is refused", async (line, message) => {
  expect(await keelson(line.split(" "))).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("with nothing to talk to, the error says how to name a system, also as JSON", async () => {
  const { code, stdout, stderr } = await keelson(["--json", "status"]);
  expect([code, stdout]).toEqual([3, ""]);
  expect(JSON.parse(stderr)).toEqual({
    error: expect.stringContaining("No --url was given"),
    details: [expect.stringContaining("KEELSON_URL")],
  });
});

test("init writes a config, and never over another", async () => {
  const cwd = temporaryFolder();
  expect(
    (await keelson(["init", "--role", "web", "--count", "3", "--port", "8080", "--entry", "app.js"], { cwd })).code,
  ).toBe(0);
  expect(await keelson(["init"], { cwd })).toMatchObject({ code: 1, stderr: expect.stringContaining("exists") });
  expect(JSON.parse(readFileSync(join(cwd, "keelson.json"), "utf8"))).toEqual({
    version: 1,
    basePort: 7100,
    nodes: { web: { command: ["node", "app.js"], roles: ["web"], count: 3, port: 8080 } },
  });
});

const withGroup = (group: object, more = {}) =>
  JSON.stringify({ version: 1, nodes: { web: { command: ["true"], ...group } }, ...more });

test.each([
  ['{ "env": { "KEY": hunter2 } }', "It is not JSON"],
  [withGroup({}, { version: 2, novelty: true }), "Its version is 2, and this keelson reads 1"],
  [withGroup({ cuont: 2 }), 'nodes.web has the unknown key "cuont"'],
  [withGroup({ command: "node main.js" }), "nodes.web.command must be a list of words"],
  [withGroup({ count: 0 }), "The sum of the counts must be from 1 to 32"],
  [withGroup({ env: { PORT: "80" } }), "nodes.web.env.PORT must be left out"],
  [withGroup({ port: 7200 }), "nodes.web.port must be outside 7100 to 7600"],
  [withGroup({ cwd: "missing" }), "nodes.web.cwd must be a folder"],
  [withGroup({}, { readySeconds: "60" }), "readySeconds must be a number from 1 to 600"],
  [withGroup({}, { nodes: { "a\u001b[0m\nb": {} } }), 'The name "a\\u001b[0m\\nb" must be'],
])("the config %s is refused", async (text, message) => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "keelson.json"), text);
  const { code, stderr } = await keelson(["start"], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain("hunter2");
});

test("readNodeEnv has defaults for a program that runs alone, and names a bad variable", () => {
  expect(readNodeEnv({ KEELSON_TOKEN: "", KEELSON_SEEDS: "a:1, b:2" })).toEqual({
    nodeId: undefined,
    roles: [],
    port: 3000,
    inspector: { port: undefined, token: undefined },
    zeromq: { port: 5100, seedNodes: ["a:1", "b:2"] },
  });
  expect(() => readNodeEnv({ KEELSON_INSPECTOR_PORT: "70000" })).toThrow("KEELSON_INSPECTOR_PORT must be a port");
});
