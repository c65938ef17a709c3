import { Context, log, mapConcurrent, now, sleep, withRace, withRetry, withTimeout } from "@keelson/effect-core";
import {
  continueAs,
  getRun,
  listRuns,
  RunNotFoundError,
  random,
  randomId,
  SignalRefusedError,
  step,
  waitFor,
} from "@keelson/effect-workflow";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DAY, define, explode, failureOf, Go, HOUR, MINUTE, start, upTo } from "./support.js";

test.each([HOUR, 40 * DAY, 365 * DAY])("a sleep of %d ms outlasts a restart, and holds no memory", async (millis) => {
  const first = await start([define((ctx) => sleep(ctx, millis).then(() => now(ctx)))]);
  await first.begin(undefined, MINUTE);
  expect(first.system.getHealth().details).toMatchObject({ actorCount: 0 });
  const { run, pass } = await first.restart();
  const result = run.result();
  await pass(millis - MINUTE - 1);
  expect(await run.describe()).toMatchObject({ status: "waiting", until: millis });
  await pass(1);
  expect(await result).toBe(millis);
});

test("a time-out counts from when it was set, through a crash while steps run", async () => {
  const Flow = define((ctx) =>
    withTimeout(ctx, HOUR, async (inner: any) => {
      for (;;) await step(inner, "work", (ctx) => sleep(ctx, 7 * MINUTE));
    }).catch(() => now(ctx)),
  );
  const first = await start([Flow]);
  await first.begin(undefined, 30 * MINUTE);
  const { run, pass } = await first.restart();
  await pass(DAY);
  expect(await run.result()).toBe(HOUR);
});

test("virtual time waits for a replay that pauses, as one does on a slow machine", async () => {
  let realTime = 0;
  const slow = vi.spyOn(performance, "now").mockImplementation(() => (realTime += 1000));
  onTestFinished(() => slow.mockRestore());
  const Flow = define(async (ctx) => {
    for (const name of ["a", "b", "c"]) await step(ctx, name, () => {});
    await sleep(ctx, HOUR);
    await step(ctx, "d", (ctx) => sleep(ctx, 10));
    return now(ctx);
  });
  const { begin, run } = await start([Flow]);
  await begin(undefined, DAY);
  expect(await run.describe()).toMatchObject({ status: "completed" });
  expect(await run.result()).toBe(HOUR + 10);
});

test("withRetry and mapConcurrent are durable", async () => {
  const work = vi.fn((ctx) => sleep(ctx, 10).then(() => (now(ctx) < DAY ? explode() : now(ctx))));
  const each = (ctx) =>
    withRetry(ctx, { while: () => sleep(ctx, DAY).then(() => true) }, (inner: any) => step(inner, "a", work));
  const first = await start([define((ctx) => mapConcurrent(ctx, upTo(3), each, { concurrency: 2 }))]);
  await first.begin(undefined, HOUR);
  const { run, pass } = await first.restart();
  await pass(DAY);
  expect([await run.result(), work.mock.calls.length]).toEqual([[DAY + 20, DAY + 20, DAY + 30], 5]);
});

test("time, randomness and races replay alike, and no log line is written twice", async () => {
  const seen: unknown[] = [];
  const Flow = define(async (ctx) => {
    log(ctx, "Info", "first");
    const late = (name, millis) => step(ctx, name, (inner) => sleep(inner, millis).then(() => name));
    const winner = await Promise.race([late("slow", 20), late("quick", 10)]);
    const nested = await Promise.all([
      Promise.all([late("a", 30), late("a", 5)]),
      late("b", 1).then(() => late("c", 1)),
    ]);
    const signal = await withRace(ctx, [(inner: any) => waitFor(inner, Go), (inner) => sleep(inner, HOUR)]);
    seen.push([winner, nested, signal, now(ctx), random(ctx), random(ctx), randomId(ctx)]);
    log(ctx, "Info", "second");
    await sleep(ctx, 2 * DAY);
    log(ctx, "Info", "third");
  });
  const first = await start([Flow]);
  await first.begin(undefined, MINUTE);
  await first.run.send(Go, "signal");
  await first.pass();
  const { pass, logs } = await first.restart(undefined, DAY);
  await pass(DAY);
  expect(seen).toEqual([seen[0], seen[0]]);
  expect(seen[0]).toMatchObject([
    "quick",
    [["a", "a"], "c"],
    "signal",
    MINUTE,
    expect.any(Number),
    expect.any(Number),
    expect.any(String),
  ]);
  expect([new Set(seen[0] as unknown[]).size, logs]).toEqual([7, ["first", "second", "third"]]);
});

test("a run's fibers keep their order while other work keeps the scheduler busy", async () => {
  const orders = new Set<string>();
  const Flow = define(async (ctx) => {
    const order: number[] = [];
    await Promise.all(
      upTo(40).map(async (branch) => {
        for (const hop of upTo(branch % 7))
          await (hop % 2 ? mapConcurrent(ctx, upTo(30), async () => {}, { concurrency: 9 }) : hop);
        order.push(branch);
      }),
    );
    orders.add(order.join());
  });
  const { system, ctx } = await start([Flow]);
  const busy = mapConcurrent(ctx, upTo(100_000), async () => {}, { concurrency: 3 });
  await Promise.all(
    upTo(60).map((id) =>
      getRun(system, Flow, `${id}`)
        .start(undefined)
        .then(() => getRun(system, Flow, `${id}`).result()),
    ),
  );
  await busy;
  expect(orders.size).toBe(1);
});

describe("signals", () => {
  const Three = define(async (ctx) => [
    await waitFor(ctx, Go),
    await step(ctx, "a", (inner) => sleep(inner, 10)),
    await waitFor(ctx, Go),
    await waitFor(ctx, Go),
  ]);

  test("are kept from before the start and before the wait, in order, and a repeated key counts once", async () => {
    const { run, begin, pass } = await start([Three]);
    await run.send(Go, 1);
    await begin();
    for (const _ of "ab") await run.send(Go, 2, { idempotencyKey: "k" });
    await pass(MINUTE);
    expect((await run.describe()).reason).toBe('It waits for the signal "go".');
    await run.send(Go, 3);
    expect(await run.result()).toEqual([1, undefined, 2, 3]);
    await expect(run.send(Go, 4)).rejects.toBeInstanceOf(SignalRefusedError);
  });

  test("wake a run wherever they fall as it goes to sleep", async () => {
    const Flow = define((ctx) => step(ctx, "a", () => 1).then(() => waitFor(ctx, Go)));
    const { system } = await start([Flow]);
    for (const turns of upTo(12)) {
      const run = getRun<any, any, any, never>(system, Flow, `${turns}`);
      await run.start(undefined);
      for (const _ of upTo(turns)) await new Promise(setImmediate);
      await run.send(Go, turns);
      expect(await run.result()).toBe(turns);
    }
  });

  test("are not taken by a wait that has timed out", async () => {
    const Flow = define(async (ctx) => [
      await withTimeout(ctx, 10, (inner: any) => waitFor(inner, Go)).catch(() => "late"),
      await waitFor(ctx, Go),
    ]);
    const { run, begin } = await start([Flow]);
    await begin(undefined, 10);
    await run.send(Go, 1);
    expect(await run.result()).toEqual(["late", 1]);
  });
});

test("continueAs starts a fresh history, keeps the signals, and lets the old commits go", async () => {
  const Flow = define(async (ctx, seen) =>
    seen.length === 20 ? seen : continueAs(ctx, [...seen, await waitFor(ctx, Go)]),
  );
  const first = await start([Flow]);
  for (const value of upTo(19)) await first.run.send(Go, value);
  await first.begin([]);
  const { run, journal, pass } = await first.restart();
  await run.start([]);
  const result = run.result();
  expect((await run.history()).events.map(({ type }) => type)).toEqual(["started", "paused"]);
  await pass(MINUTE);
  await run.send(Go, 19);
  await pass();
  expect([await result, (await journal.readAll(0, 99)).length < 5]).toEqual([upTo(20), true]);
});

test("a full history refuses signals, and makes the run stuck", async () => {
  const Flow = define(
    async (ctx) => {
      for (;;) await step(ctx, "a", () => {});
    },
    { maxHistory: 20 },
  );
  const { run, begin } = await start([Flow]);
  await begin();
  expect(await run.describe()).toMatchObject({ status: "stuck", reason: expect.stringContaining("continueAs") });
  await expect(run.send(Go)).rejects.toThrow("full history");
});

test("after its retention a run is gone from the journal, and its id is free", async () => {
  const keys: string[] = [];
  const { run, begin, pass, journal, ctx } = await start([
    define((ctx, input) => step(ctx, "a", (_ctx, { key }) => keys.push(key) && input), { retention: DAY }),
  ]);
  await begin("a secret", DAY - 1);
  expect(await run.result()).toBe("a secret");
  await pass(1);
  expect([await run.status(), await listRuns(ctx)]).toEqual(["not-started", []]);
  expect(JSON.stringify([await journal.readAll(0, 9), await journal.loadSnapshot("flow/a")])).not.toContain("secret");
  await begin("again");
  expect([await run.result(), new Set(keys).size]).toEqual(["again", 2]);
});

test("waiting for a result ends with its ctx, or with the system", async () => {
  const { run, begin, ctx, restart } = await start([define((ctx) => waitFor(ctx, Go))]);
  await begin();
  const own = Context.cancellable(ctx);
  const [cancelled, orphaned] = [failureOf(run.result({ ctx: own.ctx })), failureOf(run.result())];
  own.cancel("enough");
  expect(await cancelled).toBe("enough");
  await restart();
  expect((await orphaned)._tag).toBe("SystemShuttingDownError");
});

test("a signal with mustBeStarted is refused before the start, and not kept", async () => {
  const { run, begin, pass } = await start([define((ctx) => waitFor(ctx, Go))]);
  const options = { mustBeStarted: true, idempotencyKey: "k" };
  expect(await failureOf(run.send(Go, "early", options))).toBeInstanceOf(RunNotFoundError);
  await begin();
  expect(await run.status()).toBe("waiting");
  await run.send(Go, "in time", options);
  await pass();
  expect(await run.result()).toBe("in time");
});
