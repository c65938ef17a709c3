import { Clock, Effect, Exit, Schedule, TestClock } from "@keelson/effect-core";
import { describe, expect, it, vi } from "vitest";
import { runVirtual } from "./support.js";

/** When each run of a repeated effect starts within the first second. The nth run takes `lengths[n]`. */
function starts(schedule: Schedule.Schedule<unknown>, lengths: number[] = []) {
  const times: number[] = [];
  const run = Effect.flatMap(Clock.currentTimeMillis, (now) => Effect.sleep(lengths[times.push(now) - 1] ?? 0));
  return runVirtual(
    Effect.fork(Effect.repeat(run, schedule)).pipe(Effect.zipRight(TestClock.adjust(1000)), Effect.as(times)),
  );
}

describe("schedules", () => {
  it.each([
    ["recurs", Schedule.recurs(2), [], [0, 0, 0]],
    ["spaced", Schedule.spaced(300), [100, 100], [0, 400, 800]],
    ["fixed", Schedule.fixed(300), [0, 100, 100], [0, 300, 600, 900]],
    ["fixed, after an overrun", Schedule.fixed(300), [0, 400], [0, 300, 700, 900]],
    ["exponential", Schedule.exponential(100), [], [0, 100, 300, 700]],
    ["upTo", Schedule.upTo(Schedule.spaced(100), 250), [], [0, 100, 200, 300]],
    ["intersect", Schedule.intersect(Schedule.exponential(100, 3), Schedule.spaced(200)), [], [0, 200, 500]],
    ["union", Schedule.union(Schedule.exponential(100), Schedule.spaced(300)), [], [0, 100, 300, 600, 900]],
    ["union, after one has ended", Schedule.union(Schedule.recurs(1), Schedule.spaced(600)), [], [0, 0, 600]],
    ["compose", Schedule.compose(Schedule.exponential(100), Schedule.recurs(2)), [], [0, 100, 300]],
    ["modifyDelay", Schedule.modifyDelay(Schedule.recurs(2), (count) => 50 + count), [], [0, 50, 101]],
  ] as const)("%s runs when it says", async (_, schedule, lengths, expected) => {
    expect(await starts(schedule, [...lengths])).toEqual(expected);
  });

  it("jittered keeps each delay within a fifth", async () => {
    const random = vi.spyOn(Math, "random").mockReturnValueOnce(0).mockReturnValue(1);
    expect((await starts(Schedule.jittered(Schedule.spaced(400)))).map(Math.round)).toEqual([0, 320, 800]);
    random.mockRestore();
  });

  it("start afresh on each use", async () => {
    const schedule = Schedule.recurs(1);
    expect([await starts(schedule), await starts(schedule)]).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });
});

describe("retry and repeat", () => {
  const counter = () => {
    let count = 0;
    return Effect.sync(() => ++count);
  };
  const failing = () => Effect.flatMap(counter(), Effect.fail);

  it("retry fails as the last attempt did", () => {
    const policies = [
      { times: 0 },
      { times: 2 },
      { while: (n: number) => n < 4 },
      { until: (n: number) => Effect.succeed(n === 5) },
    ];
    expect(policies.map((policy) => Effect.runSyncExit(Effect.retry(failing(), policy)))).toEqual(
      [1, 3, 4, 5].map(Exit.fail),
    );
    const whileSmall = Schedule.forever.pipe(Schedule.whileInput((n: number) => n < 6));
    expect(Effect.runSyncExit(failing().pipe(Effect.retry(whileSmall)))).toEqual(Exit.fail(6));
  });

  it("repeat gives the last value, or the schedule's output", () => {
    expect(Effect.runSync(Effect.repeat(counter(), { times: 2 }))).toBe(3);
    expect(Effect.runSync(Effect.repeat(counter(), { until: (n) => n === 5 }))).toBe(5);
    expect(Effect.runSync(Effect.repeat(counter(), Schedule.recurs(2)))).toBe(2);
  });

  it("refuse a count that is not one", () => {
    expect(() => Effect.runSync(Effect.retry(failing(), { times: Number.NaN }))).toThrow(/times must be/);
  });
});

describe("TestClock", () => {
  it("says so when work waits and nobody advances it", async () => {
    const message = await new Promise<string>((onStall) => {
      const fiber = Effect.runFork(Effect.provide(Effect.sleep(250), TestClock.layer({ onStall })));
      fiber.addObserver(() => onStall("ended by itself"));
    });
    expect(message).toMatch(/nobody advances it.*250 ms/);
  });

  it("refuses to adjust the real clock", async () => {
    await expect(Effect.runPromise(TestClock.adjust(1))).rejects.toThrow(/needs a virtual clock/);
  });
});
