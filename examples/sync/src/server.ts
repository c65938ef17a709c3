// Stands in for the remote service: it pages its lists, and answers 429 above its rate.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { Effect, emptyContext, type Scope } from "@keelson/effect-core";
import { RateLimitError, RateLimiter } from "@keelson/effect-resilience";
import { z } from "zod";

export interface ServerOptions {
  /** Prices in cents, by SKU. The server writes to `shop`. */
  readonly supplier: ReadonlyMap<string, number>;
  readonly shop: Map<string, number>;
  readonly requestsPerSecond: number;
}

const PAGE_SIZE = 10;
const LARGEST_BODY = 1024;
const Price = z.object({ cents: z.int().positive() });

async function answer(request: IncomingMessage, lists: ServerOptions): Promise<[status: number, body?: object]> {
  const url = new URL(request.url ?? "/", "http://127.0.0.1");
  const [, source, item] = url.pathname.split("/");

  if (request.method === "GET" && (source === "supplier" || source === "shop")) {
    const page = Number(url.searchParams.get("page") ?? 1);
    const all = [...lists[source]].map(([sku, cents]) => ({ sku, cents }));
    const end = page * PAGE_SIZE;
    return [200, { products: all.slice(end - PAGE_SIZE, end), next: end < all.length ? page + 1 : null }];
  }

  const sku = decodeURIComponent(item ?? "");
  const writable = request.method === "PUT" || (request.method === "PATCH" && lists.shop.has(sku));
  if (source !== "shop" || !sku || !writable) return [404];
  if (!(Number(request.headers["content-length"]) <= LARGEST_BODY)) return [413];
  lists.shop.set(sku, Price.parse(await json(request)).cents);
  return [204];
}

async function listen(options: ServerOptions): Promise<Server> {
  const limiter = RateLimiter.make({ limit: options.requestsPerSecond, interval: "1 second", queue: 0 });
  const server = createServer(async (request, response) => {
    try {
      const [status, body] = await limiter.run(emptyContext, () => answer(request, options));
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    } catch (error) {
      if (!(error instanceof RateLimitError)) response.writeHead(400).end();
      else response.writeHead(429, { "retry-after": String(Math.ceil(error.retryAfterMs / 1000)) }).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Serves on a free loopback port until the scope closes, and gives the origin. */
export const serve = (options: ServerOptions): Effect<string, never, Scope> =>
  Effect.acquireRelease(
    Effect.promise(() => listen(options)),
    (server) =>
      Effect.promise(() => {
        server.close().closeAllConnections();
        return once(server, "close");
      }),
  ).pipe(Effect.map((server) => `http://127.0.0.1:${(server.address() as AddressInfo).port}`));
