import { readFile } from "node:fs/promises";
import { onFailure, sleep, withTimeout } from "@keelson/effect-core";
import { raiseEffect } from "@keelson/effect-raise";
import { countRuns, getRun, listRuns, patched, step, waitFor } from "@keelson/effect-workflow";
import { checkHistory, checkRuns } from "@keelson/effect-workflow/testing";
import { describe, expect, test, vi } from "vitest";
import { DAY, Declined, define, explode, failureOf, Go, HOUR, MINUTE, start } from "./support.js";

const steps = (ran: string[], ...names: string[]) =>
  define(async (ctx) => {
    for (const name of names)
      await (name === "wait" ? waitFor(ctx, Go) : step(ctx, name, () => ran.push(name), { undo() {} }));
    return "done";
  });

test("a throw in the body makes the run stuck, with nothing undone, until a deploy mends it", async () => {
  const [work, undo] = [vi.fn(), vi.fn()];
  const version = (last: () => unknown) =>
    define(async (ctx) => {
      onFailure(ctx, undo);
      await step(ctx, "a", work, { undo });
      return last();
    });
  const first = await start([version(explode)]);
  await first.begin(undefined, DAY);
  const stuck = await listRuns(first.ctx, { status: "stuck" });
  const reason = expect.stringMatching(/^The body threw Error: boom \(at support\.ts:\d+\)$/);
  expect(stuck).toMatchObject([{ id: "a", since: 0, reason }]);
  expect(first.logs).toEqual([`The run is stuck. ${stuck[0]?.reason}`]);
  const { ctx } = await first.restart([version(() => "mended")]);
  expect(await listRuns(ctx)).toMatchObject([{ status: "completed" }]);
  expect([work.mock.calls.length, undo.mock.calls]).toEqual([1, []]);
});

describe.each([
  ["renamed", ["a", "other", "wait"], 'The history has the step "b" next, but this code asks for the step "other".'],
  ["inserted", ["new", "a", "b", "wait"], 'The history has the step "a" next, but this code asks for the step "new".'],
  ["removed", ["a"], 'The history has the step "b" next, but this code has ended.'],
])("a step that is %s", (_change, names, reason) => {
  test("is found before the deploy, and after it makes the run stuck without running", async () => {
    const ran: string[] = [];
    const [Old, New] = [steps(ran, "a", "b", "wait"), steps(ran, ...names)];
    const first = await start([Old]);
    await first.begin();
    expect(await checkRuns(first.ctx, Old)).toEqual([]);
    expect(await checkRuns(first.ctx, New)).toEqual([{ id: "a", reason: expect.stringContaining(reason) }]);
    expect(await checkHistory(New, JSON.parse(JSON.stringify(await first.run.history())))).toContain(reason);
    const second = await first.restart([New]);
    await second.run.send(Go);
    await second.pass();
    expect(await second.run.describe()).toMatchObject({ status: "stuck", reason: expect.stringContaining(reason) });
    expect([await (await second.restart([Old])).run.result(), ran]).toEqual(["done", ["a", "b"]]);
  });
});

test("a run whose undo this code lacks is not cancelled in silence", async () => {
  const first = await start([steps([], "a", "wait")]);
  await first.begin();
  const { run, pass } = await first.restart([steps([], "other")]);
  await run.cancel();
  await pass();
  expect(await run.describe()).toMatchObject({
    status: "stuck",
    reason: expect.stringContaining('lacks the undo of the step "a"'),
  });
  await run.cancel({ undo: false });
  expect(await run.status()).toBe("cancelled");
});

test("`patched` lets old runs finish as they began, and holds for new ones through restarts", async () => {
  const version = (isNew: (ctx: any) => boolean) =>
    define(async (ctx) => {
      await waitFor(ctx, Go);
      const path = isNew(ctx) ? await step(ctx, "new", () => "new") : "old";
      await sleep(ctx, DAY);
      return [path, isNew(ctx)];
    });
  const [Old, New] = [version(() => false), version((ctx) => patched(ctx, "p"))];
  const first = await start([Old]);
  const runIn = ({ system }, flow, id) => getRun<any, any, any, never>(system, flow, id);
  for (const id of ["past", "short of it"]) await runIn(first, Old, id).start(undefined);
  await runIn(first, Old, "past").send(Go);
  await first.pass();
  const second = await first.restart([New]);
  await runIn(second, New, "short of it").send(Go);
  await second.pass();
  const third = await second.restart(undefined, DAY);
  expect(await runIn(third, New, "past").result()).toEqual(["old", false]);
  expect(await runIn(third, New, "short of it").result()).toEqual(["new", true]);
});

test.each<[string, (ctx: any) => unknown]>([
  ["alone", () => readFile(import.meta.filename)],
  [
    "under a time-out",
    (ctx) =>
      withTimeout(ctx, DAY, (inner: any) =>
        Promise.all([
          step(inner, "long", (ctx) => sleep(ctx, 1)),
          readFile(import.meta.filename).then(() => step(inner, "a", explode)),
        ]),
      ),
  ],
])("I/O outside a step, %s, makes the run stuck and says what to do", async (_where, body) => {
  const { run, begin, pass } = await start([define(body)]);
  await begin();
  await new Promise((resolve) =>
    readFile(import.meta.filename)
      .then(() => readFile(import.meta.filename))
      .then(resolve),
  );
  await pass(1);
  expect(await run.describe()).toMatchObject({
    status: "stuck",
    reason: expect.stringContaining("Move it into `step`"),
  });
});

test.each<[string, (ctx: any) => unknown]>([
  [
    'What the step "load" gave cannot be stored. Cannot store value.socket: it is a function',
    (ctx) => step(ctx, "load", () => ({ socket() {} })),
  ],
  ['What the step "load" gave would take', (ctx) => step(ctx, "load", () => "x".repeat(300_000))],
  ["What the body gave cannot be stored", () => new URL("http://localhost")],
  ["What the body gave cannot be stored", (ctx) => raiseEffect(ctx, Symbol("no"))],
  ['step has no option "retries".', (ctx) => step(ctx, "a", explode, { retries: 1 } as any)],
  ['The retry policy of the step "a" threw', (ctx) => step(ctx, "a", explode, { retry: { times: -1 } })],
])("a run is stuck, and says why: %s", async (reason, body) => {
  const { run, begin } = await start([define(body)]);
  await begin();
  expect(await run.describe()).toMatchObject({ status: "stuck", reason: expect.stringContaining(reason) });
});

test("an error that is not listed keeps its tag and fields, and is warned of", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementationOnce(() => {});
  const { run, begin } = await start([
    define((ctx) => raiseEffect(ctx, Object.assign(new Error("no"), { _tag: "Odd", code: 1 }))),
  ]);
  await begin();
  expect(await failureOf(run.result())).toMatchObject({ _tag: "Odd", code: 1, message: "no" });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("not in its workflow's `errors`"), "KeelsonWarning");
});

test("runs are listed by kind, status and age, in pages, without reading a history", async () => {
  const [Flow, Other] = [define((ctx, waits) => waits && waitFor(ctx, Go)), define(explode, { kind: "other" })];
  const { system, ctx, pass, journal } = await start([Flow, Other]);
  for (const [flow, id, waits] of [
    [Flow, "w1", true],
    [Flow, "done", false],
    [Other, "x/y", false],
    [Flow, "w2", true],
  ] as const) {
    await getRun(system, flow, id).start(waits);
    await pass(HOUR);
  }
  const read = vi.spyOn(journal, "read");
  const ids = async (options: object) => (await listRuns(ctx, options)).map(({ id }) => id);
  const [, second] = await listRuns(ctx, { limit: 2 });
  expect([second!.id, await ids({ after: second!.cursor })]).toEqual(["done", ["x/y", "w2"]]);
  expect(await ids({ kind: "flow", status: "waiting", olderThan: HOUR + MINUTE })).toEqual(["w1"]);
  expect(await ids({ status: ["waiting", "stuck"], newerThan: 2 * HOUR + MINUTE })).toEqual(["x/y", "w2"]);
  expect(await countRuns(ctx)).toContainEqual({ kind: "flow", status: "waiting", count: 2 });
  expect(read).not.toHaveBeenCalled();
  await expect(ids({ status: "done" })).rejects.toThrow("must be one of");
});

test("a run that throws a typed error, and does not raise it, is told how to", async () => {
  const { run, begin } = await start([define(() => Promise.reject(new Declined({ code: 1 })))]);
  await begin();
  expect(await run.describe()).toMatchObject({ status: "stuck", reason: expect.stringContaining("raise it with") });
});
