import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as armor from "@keelson/armor";
import { expect, test } from "vitest";

const PARTS = ["env", "hash", "guard", "errors"];

const load = async (specifier: string) => ({ ...(await import(specifier)) });

const subpathsOf = (part: string): string[] => {
  const { exports } = JSON.parse(readFileSync(`node_modules/@keelson/armor-${part}/package.json`, "utf8"));
  return Object.keys(exports).flatMap((key) => (key === "./package.json" ? [] : part + key.slice(1)));
};

test.each(PARTS.flatMap(subpathsOf))("/%s is the same as that entry of its own package", async (subpath) => {
  expect(await load(`@keelson/armor/${subpath}`)).toEqual(await load(`@keelson/armor-${subpath}`));
});

test("the root has all four parts and z, and no name hides another", async () => {
  const parts = await Promise.all(PARTS.map((part) => load(`@keelson/armor/${part}`)));
  expect(Object.keys(armor).sort()).toEqual([...parts.flatMap(Object.keys), "z"].sort());
});

test("only hashing loads a native module", () => {
  const loadsNative = (subpaths: string[]) => {
    const program = `
      for (const subpath of ${JSON.stringify(subpaths)}) await import("@keelson/armor/" + subpath);
      process.report.excludeNetwork = true;
      console.log(process.report.getReport().sharedObjects.some((file) => file.endsWith(".node")));`;
    return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" }));
  };
  expect(loadsNative(["env", "guard", "errors"].flatMap(subpathsOf))).toBe(false);
  expect(loadsNative(["hash"])).toBe(true);
});
