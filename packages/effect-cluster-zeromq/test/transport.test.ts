import { expect, test } from "vitest";
import { eventually, startCluster } from "./support/nodes.js";

test("10,000 concurrent sends on one socket arrive in order", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  const numbers = Array.from({ length: 10_000 }, (_, index) => `${index}`);
  await Promise.all(numbers.map(async (number) => a.transport.send("b", Buffer.from(number))));
  await eventually(() => expect(b.frames.length).toBe(numbers.length));
  expect(b.frames.map(String)).toEqual(numbers);
});

test("empty and largest frames arrive as they were at the time of the send", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  const largest = new Uint8Array(a.transport.maxFrameBytes).fill(7);
  a.transport.send("b", new Uint8Array(0));
  a.transport.send("b", largest);
  largest.fill(0);
  await eventually(() => expect(b.frames.length).toBe(2));
  expect(b.frames[0]).toHaveLength(0);
  expect(b.frames[1]!.equals(Buffer.alloc(largest.length, 7))).toBe(true);
});

test("any bytes arrive unchanged, whether they are text or not", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  const frames = [127, 128, 8191, 8192].flatMap((size) =>
    ["\0", "a", "é", 0xff].map((fill) => Buffer.alloc(size, fill)),
  );
  for (const frame of frames) a.transport.send("b", frame);
  await eventually(() => expect(b.frames.length).toBe(frames.length));
  expect(b.frames.map((frame) => frame.toString("hex"))).toEqual(frames.map((frame) => frame.toString("hex")));
});

test("what exceeds the writer's 8 MiB is dropped, and later frames go through", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  for (let index = 0; index < 1000; index++) a.transport.send("b", Buffer.alloc(60_000, index));
  await eventually(() => {
    a.transport.send("b", Buffer.from("end"));
    expect(b.frames.at(-1)?.length).toBe(3);
  });
  const kept = b.frames.filter(({ length }) => length === 60_000).map((frame) => frame[0]);
  expect(kept).toEqual(Array.from({ length: 139 }, (_, index) => index));
});

test("the last frames of a node arrive before it is seen to leave", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  const left = new Promise((resolve) => b.cluster.subscribe(() => resolve(b.frames.length)));
  for (let index = 0; index < 500; index++) a.transport.send("b", Buffer.alloc(1000));
  await a.close(10_000);
  expect(await left).toBe(500);
});

test("a send to a stranger, or after close, does nothing", async () => {
  const [a, b] = await startCluster(["a", "b"]);
  a.transport.send("nobody", Buffer.of(1));
  await a.close(1000);
  a.transport.send("b", Buffer.of(2));
  await eventually(() => expect(b.events).toEqual(["leave a"]));
  expect(b.frames).toEqual([]);
});
