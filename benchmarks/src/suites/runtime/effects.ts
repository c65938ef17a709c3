import type { Effect } from "@keelson/effect-core";
import { increment, items, type Programs, STEPS, sum } from "./work.js";

/** What Keelson, Effect 3 and Effect 4 have in common, so that all three run the very same programs. */
export type Library = Pick<
  typeof Effect,
  "catchAll" | "fail" | "flatMap" | "forEach" | "gen" | "map" | "promise" | "runPromise" | "succeed" | "sync"
>;

export function programs({
  catchAll,
  fail,
  flatMap,
  forEach,
  gen,
  map,
  promise,
  runPromise,
  succeed,
  sync,
}: Library): Programs {
  const loop = (step: (count: number) => Effect<number>): Effect<number> =>
    gen(function* () {
      let count = 0;
      for (let index = 0; index < STEPS; index++) count = yield* step(count);
      return count;
    });
  const chain = (count: number): Effect<number> =>
    count === STEPS ? succeed(count) : flatMap(succeed(count + 1), chain);
  return {
    steps: () => runPromise(loop((count) => sync(() => count + 1))),
    chain: () => runPromise(chain(0)),
    recover: () => runPromise(loop((count) => catchAll(fail(count), (error) => succeed(error + 1)))),
    promises: () => runPromise(loop((count) => promise(() => increment(count)))),
    fanOut: () =>
      runPromise(
        map(
          forEach(items, (item) => promise(() => increment(item)), { concurrency: "unbounded" }),
          sum,
        ),
      ),
    short: (n) =>
      runPromise(
        map(
          flatMap(succeed(n), (value) => succeed(value + 2)),
          (value) => value - 1,
        ),
      ),
  };
}
