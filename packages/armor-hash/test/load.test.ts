import { execFileSync } from "node:child_process";
import { lookup } from "node:dns/promises";
import { getEventListeners } from "node:events";
import { stat } from "node:fs/promises";
import { configureHashing, HashQueueFullError, hash, verify } from "@keelson/armor-hash";
import { expect, test } from "vitest";
import { IMPORTED, PASSWORD } from "./imported-hashes.js";
import { CHEAP, DEFAULT_LIMITS } from "./setup.js";

/** How many of `count` simultaneous calls are taken on. */
async function accepted(count: number, call: () => Promise<unknown>): Promise<number> {
  const results = await Promise.allSettled(Array.from({ length: count }, call));
  const refusals = results.filter((result) => result.status === "rejected");
  for (const { reason } of refusals) expect(reason).toBeInstanceOf(HashQueueFullError);
  return count - refusals.length;
}

test("eight hashes at once leave a thread for fs and dns", async () => {
  const controller = new AbortController();
  let finished = 0;
  const hashes = Array.from({ length: 8 }, () =>
    hash("x", { timeCost: 32, signal: controller.signal }).then(() => finished++),
  );
  await Promise.all([stat("."), lookup("localhost")]);
  const finishedBefore = finished;
  controller.abort();
  await Promise.allSettled(hashes);
  expect(finishedBefore).toBe(0);
});

test.each([
  [undefined, 3],
  ["16", 15],
  ["1", 1],
  ["many", 1],
])("with UV_THREADPOOL_SIZE=%s, %i hashes may run at once", (size, expected) => {
  const script = `import { configureHashing } from "@keelson/armor-hash"; console.log(configureHashing().concurrency);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    env: { UV_THREADPOOL_SIZE: size },
  });
  expect(Number(output)).toBe(expected);
});

test("Argon2 and bcrypt both keep to the concurrency", async () => {
  configureHashing({ concurrency: 2, queue: 0 });
  expect(await accepted(5, () => hash("x", CHEAP))).toBe(2);
  expect(await accepted(5, () => verify(IMPORTED["bcrypt 2b"], PASSWORD))).toBe(2);
});

test("hashes in flight keep to the memory budget", async () => {
  configureHashing({ memoryBudget: 128, queue: 0 });
  expect(await accepted(5, () => verify(IMPORTED.Argon2id, PASSWORD))).toBe(2);
  configureHashing({ memoryBudget: 127 });
  expect(await accepted(5, () => verify(IMPORTED.Argon2id, PASSWORD))).toBe(1);
});

test("256 calls may wait, and the queue takes as many again once it has drained", async () => {
  const room = 256 + DEFAULT_LIMITS.concurrency;
  expect(await accepted(room + 10, () => hash("x", CHEAP))).toBe(room);
  expect(await accepted(room + 10, () => hash("x", CHEAP))).toBe(room);
});

test("a full queue is a tagged error, and bad input is refused without a place in it", async () => {
  configureHashing({ concurrency: 1, queue: 1 });
  const calls = [
    hash("running", CHEAP),
    hash("waiting", CHEAP),
    hash("one too many", CHEAP),
    hash("x".repeat(1025), CHEAP),
    verify(IMPORTED.Argon2id.replace("t=2", "t=99"), "x"),
  ];
  const tags = (await Promise.allSettled(calls)).map((result) => "reason" in result && result.reason._tag);
  expect(tags).toEqual([false, false, "HashQueueFullError", "PasswordTooLongError", "HashTooCostlyError"]);
});

test("small hashes do not overtake a large one that waits", async () => {
  configureHashing({ memoryBudget: 128 });
  const order: number[] = [];
  await Promise.all([64, 128, 8].map((memoryCost) => hash("x", { memoryCost }).then(() => order.push(memoryCost))));
  expect(order).toEqual([64, 128, 8]);
});

test("an aborted call leaves the queue with its reason, while one that has started finishes", async () => {
  configureHashing({ concurrency: 1, queue: 1 });
  const controller = new AbortController();
  const running = verify(IMPORTED.Argon2id, PASSWORD, { signal: controller.signal });
  const waiting = verify(IMPORTED.Argon2id, PASSWORD, { signal: controller.signal });
  controller.abort("client left");
  const next = verify(IMPORTED.Argon2id, PASSWORD);
  await expect(waiting).rejects.toBe("client left");
  expect(await Promise.all([running, next])).toEqual([true, true]);
});

test("a signal that is already aborted stops a call before it starts", async () => {
  await expect(hash("x", { signal: AbortSignal.abort("too late") })).rejects.toBe("too late");
});

test("finished calls leave no listener on their signal", async () => {
  const { signal } = new AbortController();
  expect(await accepted(8, () => hash("x", { ...CHEAP, signal }))).toBe(8);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("a waiting call still runs after the budget shrinks below it", async () => {
  configureHashing({ concurrency: 1 });
  const calls = [verify(IMPORTED.Argon2id, PASSWORD), verify(IMPORTED.Argon2id, PASSWORD)];
  configureHashing({ memoryBudget: 8 });
  expect(await Promise.all(calls)).toEqual([true, true]);
});

test.each([
  [{ concurrency: 1024 }, /UV_THREADPOOL_SIZE/],
  [{ memoryBudget: Number.NaN }, /`memoryBudget` must be a whole number/],
  [{ maxqueue: 1 }, /no hashing limit "maxqueue"/],
])("the limits %j are refused, and nothing changes", (limits, reason) => {
  expect(() => configureHashing({ maxTimeCost: 5, ...limits })).toThrow(reason);
  expect(configureHashing()).toEqual(DEFAULT_LIMITS);
});
