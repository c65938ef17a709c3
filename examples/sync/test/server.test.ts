import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { Effect, Logger, LogLevel } from "@keelson/effect-core";
import { expect, it } from "@keelson/effect-vitest";
import { Api } from "../src/api.js";
import { httpApi } from "../src/http-api.js";
import { serve } from "../src/server.js";
import { sync } from "../src/sync.js";

it.scopedLive("syncs a real server, after which nothing is left to do", () =>
  Effect.gen(function* () {
    const supplier = new Map(Array.from({ length: 12 }, (_, n) => [`tea/${n} ?#`, 100 + n]));
    const shop = new Map([...supplier].slice(0, 3).map(([sku]) => [sku, 100]));
    const origin = yield* serve({ supplier, shop, requestsPerSecond: 10 });
    const job = sync({ requestsPerSecond: 100 }).pipe(
      Effect.provide(httpApi(origin)),
      Logger.withMinimumLogLevel(LogLevel.Error),
    );
    expect(yield* job).toEqual({ create: 9, update: 2, unchanged: 1 });
    expect(shop).toEqual(supplier);
    expect(yield* job).toEqual({ create: 0, update: 0, unchanged: 12 });
  }),
);

it.scopedLive("tells a rejection from a 429, whose Retry-After it reads", () =>
  Effect.gen(function* () {
    const origin = yield* serve({ supplier: new Map(), shop: new Map(), requestsPerSecond: 1 });
    const update = Effect.flatMap(Api, (api) => api.update({ sku: "unknown", cents: 1 })).pipe(
      Effect.provide(httpApi(origin)),
      Effect.either,
    );
    expect(yield* update).toMatchObject({ left: { _tag: "Rejected" } });
    const refused = yield* Effect.repeat(update, {
      times: 50,
      until: (outcome: any) => outcome.left._tag !== "Rejected",
    });
    expect(refused).toMatchObject({ left: { _tag: "Unavailable", status: 429, retryAfterMs: 1000 } });
  }),
);

it("runs as a program, which logs JSON lines and exits", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["dist/main.js"]);
  const lines = stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line)).at(-1)).toMatchObject({
    message: "Finished",
    annotations: { job: "catalogue-sync", create: 20, update: 10, unchanged: 10 },
  });
});
