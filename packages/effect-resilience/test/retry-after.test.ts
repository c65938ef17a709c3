import { Schedule, withRetry } from "@keelson/effect-core";
import { RetryAfter } from "@keelson/effect-resilience";
import { afterEach, expect, it, vi } from "vitest";
import { doors, stage } from "./support.js";

const now = Date.UTC(2030, 0, 7, 9, 30, 0);

afterEach(() => void vi.unstubAllEnvs());

it.each([
  ["0", 0],
  [" 120 ", 120_000],
  ["Mon, 07 Jan 2030 09:30:05 GMT", 5000],
  ["Monday, 07-Jan-30 09:30:05 GMT", 5000],
  ["Mon Jan  7 09:30:05 2030", 5000],
  ["Sun, 06 Jan 2030 09:30:05 GMT", 0],
])("reads %j as %i ms, in any time zone", (header, millis) => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  expect(RetryAfter.parse(header, now)).toBe(millis);
});

it.each([null, undefined, "", "-5", "1.5", "1e3", "soon", "Monday 5", "Mon, 99 Jan 2030 09:30:05 GMT"])(
  "reads %j as no advice",
  (header) => expect(RetryAfter.parse(header, now)).toBeUndefined(),
);

it("gives the core's retry a schedule that follows errors and still ends", async () => {
  const { clock, ctx } = stage(doors[0]![1]);
  const at: number[] = [];
  const call = withRetry(ctx, RetryAfter.follow(Schedule.recurs(2)), () => {
    at.push(clock.monotonic());
    throw { retryAfterMs: RetryAfter.parse("2") };
  }).catch((error) => error);
  await clock.adjust("1 minute");
  expect(await call).toEqual({ retryAfterMs: 2000 });
  expect(at).toEqual([0, 2000, 4000]);
});
