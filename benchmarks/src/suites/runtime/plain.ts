import { increment, items, type Programs, STEPS, sum } from "./work.js";

async function loop(step: (count: number) => number | Promise<number>): Promise<number> {
  let count = 0;
  for (let index = 0; index < STEPS; index++) count = await step(count);
  return count;
}

const chain = (count: number): Promise<number> =>
  count === STEPS ? Promise.resolve(count) : Promise.resolve(count + 1).then(chain);

export const programs: Programs = {
  steps: () => loop((count) => count + 1),
  chain: () => chain(0),
  recover: () => loop((count) => Promise.reject(count).catch((error: number) => error + 1)),
  promises: () => loop(increment),
  fanOut: async () => sum(await Promise.all(items.map(increment))),
  short: async (n) => (await increment(n + 1)) - 1,
};
