import { Clock, Effect, Fiber, Layer, Logger, TestClock } from "@keelson/effect-core";
import { expect, it } from "@keelson/effect-vitest";
import { Api, Rejected, Unavailable } from "../src/api.js";
import { sync } from "../src/sync.js";

const products = (count: number, cents = 100) => Array.from({ length: count }, (_, n) => ({ sku: `P${n}`, cents }));

/** Syncs against a stub with pages of five. Each request takes 100 ms, and then does what `respond` says. */
const syncWith = Effect.fn(function* ({
  supplier = products(1),
  shop = products(0),
  requestsPerSecond = 100,
  respond = (_name: string, _at: number): Effect<void, Unavailable | Rejected> => Effect.void,
}) {
  const requests: [name: string, at: number][] = [];
  const logs: any[] = [];
  const request = Effect.fn(function* (name: string) {
    const at = yield* Clock.currentTimeMillis;
    requests.push([name, at]);
    yield* Effect.delay(respond(name, at), 100);
  });
  const api = Layer.succeed(Api, {
    page(source, number) {
      const rest = { supplier, shop }[source].slice((number - 1) * 5);
      const page = { products: rest.slice(0, 5), next: rest.length > 5 ? number + 1 : null };
      return Effect.as(request(`${source} ${number}`), page);
    },
    create: ({ sku }) => request(`create ${sku}`),
    update: ({ sku }) => request(`update ${sku}`),
  });
  const logger = Logger.make((entry) => logs.push(JSON.parse(Logger.formatJson(entry))));
  const layers = Layer.merge(api, Logger.replace(Logger.defaultLogger, logger));

  const job = yield* sync({ requestsPerSecond }).pipe(Effect.provide(layers), Effect.either, Effect.fork);
  yield* TestClock.adjust("10 minutes");
  const timesOf = (prefix: string) => requests.filter(([name]) => name.startsWith(prefix)).map(([, at]) => at);
  return { result: yield* Fiber.join(job), requests, timesOf, logs };
});

it.effect("reads both sources at once, and writes only what differs", () =>
  Effect.gen(function* () {
    const { result, requests, logs } = yield* syncWith({
      supplier: products(7),
      shop: [...products(5), { sku: "P5", cents: 90 }, { sku: "own", cents: 1 }],
    });
    expect(result).toMatchObject({ right: { create: 1, update: 1, unchanged: 5 } });
    expect(Object.fromEntries(requests)).toEqual({
      "supplier 1": 0,
      "shop 1": 0,
      "supplier 2": 100,
      "shop 2": 100,
      "update P5": 200,
      "create P6": 200,
    });
    expect(logs).toMatchObject([
      { message: "Planned", annotations: { create: 1, update: 1, unchanged: 5 } },
      { message: "Applied", annotations: { action: "update", sku: "P5" } },
      { message: "Applied", annotations: { action: "create", sku: "P6" } },
    ]);
  }),
);

it.effect("writes four at a time", () =>
  Effect.gen(function* () {
    const { timesOf } = yield* syncWith({ supplier: products(9) });
    expect(timesOf("create")).toEqual([200, 200, 200, 200, 300, 300, 300, 300, 400]);
  }),
);

it.effect("keeps to its rate", () =>
  Effect.gen(function* () {
    const { timesOf } = yield* syncWith({ supplier: products(3), requestsPerSecond: 2 });
    expect(timesOf("")).toEqual([0, 0, 500, 1000, 1500]);
  }),
);

it.effect("waits as long as each 429 asks, and does not open the breaker for it", () =>
  Effect.gen(function* () {
    const slowDown = new Unavailable({ message: "Slow down", status: 429, retryAfterMs: 3000 });
    const { timesOf, logs } = yield* syncWith({
      respond: (name, at) => (name === "create P0" && at < 15_000 ? slowDown : Effect.void),
    });
    expect(timesOf("create")).toEqual([100, 3200, 6300, 9400, 12_500, 15_600]);
    expect(logs[1]).toMatchObject({ message: "Slow down", logLevel: "WARN", annotations: { sku: "P0" } });
  }),
);

it.effect("leaves a failing server alone, and finishes when it is back", () =>
  Effect.gen(function* () {
    const down = new Unavailable({ message: "Down", status: 503 });
    const { result, timesOf } = yield* syncWith({
      supplier: products(4),
      respond: (name, at) => (name.startsWith("create") && at < 3000 ? down : Effect.void),
    });
    expect(result).toMatchObject({ right: { create: 4 } });
    expect(timesOf("create").filter((at) => at > 500 && at < 5000)).toEqual([]);
  }),
);

it.effect("tries a hung request again, and gives up in the end", () =>
  Effect.gen(function* () {
    const { result, timesOf } = yield* syncWith({
      respond: (name) => (name === "create P0" ? Effect.sleep("1 day") : Effect.void),
    });
    expect(result).toMatchObject({ left: { _tag: "TimeoutException" } });
    expect(timesOf("create").length).toBeGreaterThan(4);
  }),
);

it.effect("stops at a rejection, without retrying it or writing anything", () =>
  Effect.gen(function* () {
    const rejected = new Rejected({ message: "Forbidden" });
    const { result, requests } = yield* syncWith({ respond: (name) => (name === "shop 1" ? rejected : Effect.void) });
    expect(result).toMatchObject({ left: rejected });
    expect(requests.map(([name]) => name)).toEqual(["supplier 1", "shop 1"]);
  }),
);
