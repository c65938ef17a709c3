import { Effect, Logger } from "@keelson/effect-core";
import { runMain } from "@keelson/effect-core/node";
import { httpApi } from "./http-api.js";
import { serve } from "./server.js";
import { sync } from "./sync.js";

const prices = (count: number, cents: (index: number) => number): Map<string, number> =>
  new Map(Array.from({ length: count }, (_, index) => [`TEA-${index + 1}`, cents(index)]));

const main = Effect.gen(function* () {
  const supplier = prices(40, (index) => 300 + index);
  const shop = prices(20, (index) => (index % 2 === 0 ? 300 + index : 250));
  const origin = yield* serve({ supplier, shop, requestsPerSecond: 20 });

  // Faster than the server allows, so that the log shows some 429s being waited out.
  const summary = yield* sync({ requestsPerSecond: 30 }).pipe(Effect.provide(httpApi(origin)));
  yield* Effect.log("Finished").pipe(Effect.annotateLogs(summary));
});

runMain(main.pipe(Effect.scoped, Effect.annotateLogs({ job: "catalogue-sync" }), Effect.provide(Logger.json)));
