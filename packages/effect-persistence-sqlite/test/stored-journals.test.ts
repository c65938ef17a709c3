import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSqliteJournal } from "@keelson/effect-persistence-sqlite";
import { describe, onTestFinished } from "vitest";
import { opensWhole } from "../../effect-persistence/test/stored/promises.js";

describe.each(["format-1.db"])("a copy of %s", (fixture) => {
  opensWhole(() => {
    const folder = mkdtempSync(join(tmpdir(), "keelson-fixture-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    copyFileSync(new URL(`fixtures/${fixture}`, import.meta.url), join(folder, fixture));
    return openSqliteJournal(join(folder, fixture));
  });
});
