import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Clock, Context, Effect, Layer, TestClock } from "@keelson/effect-core";
import { afterAll, assert, describe, expect, it, layer } from "@keelson/effect-vitest";

it.effect("it.effect runs on virtual time", () =>
  Effect.gen(function* () {
    const fiber = yield* Effect.fork(Effect.delay(Clock.currentTimeMillis, "30 days"));
    yield* TestClock.adjust("30 days");
    assert.strictEqual(yield* fiber, 30 * 864e5);
  }),
);

it.live("it.live runs on the real clock", () =>
  Effect.map(Clock.currentTimeMillis, (now) => expect(now).toBeGreaterThan(1e12)),
);

it.effect.each([
  [1, 2],
  [2, 4],
])("each passes the case %j", ([n, double]) => Effect.sync(() => expect(n! * 2).toBe(double)));

it.effect.fails("a typed failure fails the test", () => Effect.fail("no"));

it.each([1])("vitest's own methods still work", (n) => expect(n).toBe(1));

describe("scopes and shared layers", () => {
  class Db extends Context.Tag("Db")<Db, string[]>() {}
  const events: string[] = [];
  const held = (name: string) =>
    Effect.acquireRelease(
      Effect.sync(() => events.push(`+${name}`)),
      () => Effect.sync(() => events.push(`-${name}`)),
    );

  afterAll(() => expect(events).toEqual(["+db", "+test", "-test", "-db"]));

  layer(Layer.scoped(Db, Effect.as(held("db"), [])))("with a database", (it) => {
    it.scoped("a test sees the layer", () =>
      Effect.map(Effect.zipRight(held("test"), Db), (rows) => expect(rows.push("row")).toBe(1)),
    );
    it.effect("the next sees the same one, on a clock of its own", () =>
      Effect.map(Effect.all([Db, Clock.currentTimeMillis]), (seen) => expect(seen).toEqual([["row"], 0])),
    );
  });
});

it("reports why tests failed, and cleans up after one that timed out", async () => {
  const vitest = join(createRequire(import.meta.url).resolve("vitest/package.json"), "../vitest.mjs");
  const options = {
    cwd: join(import.meta.dirname, "fixtures"),
    env: { ...process.env, NO_COLOR: "1", GITHUB_ACTIONS: "" },
  };
  const report = await new Promise<string>((resolve) =>
    execFile(process.execPath, [vitest, "run", "--reporter=verbose", "--silent"], options, (_, out, err) =>
      resolve(out + err),
    ),
  );
  expect(report).toMatch(/timed out[\s\S]*nobody advances it/);
  expect(report).toMatch(/✓ .*finds the cleanup done/);
  expect(report).toMatch(/Error: first\s+Error: second/);
});
