import { all, type Operation, run, until } from "effection";
import { increment, items, type Programs, STEPS, sum } from "./work.js";

function* loop(step: (count: number) => Operation<number>, steps = STEPS): Operation<number> {
  let count = 0;
  for (let index = 0; index < steps; index++) count = yield* step(count);
  return count;
}

function* next(count: number): Operation<number> {
  return count + 1;
}

function* failing(count: number): Operation<number> {
  throw count;
}

function* recover(count: number): Operation<number> {
  try {
    return yield* failing(count);
  } catch (error) {
    return (error as number) + 1;
  }
}

// Effection recurses on the call stack, which 100,000 levels would overflow, so the chain is run in stretches.
const STRETCH = 100;

function* descend(count: number, depth = STRETCH): Operation<number> {
  return depth === 0 ? count : yield* descend(yield* next(count), depth - 1);
}

function* short(n: number): Operation<number> {
  return (yield* next(n + 1)) - 1;
}

export const programs: Programs = {
  steps: () => run(() => loop(next)),
  chain: () => run(() => loop(descend, STEPS / STRETCH)),
  recover: () => run(() => loop(recover)),
  promises: () => run(() => loop((count) => until(increment(count)))),
  fanOut: async () => sum(await run(() => all(items.map((item) => until(increment(item)))))),
  short: (n) => run(() => short(n)),
};
