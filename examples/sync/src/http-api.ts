import { Effect, Layer } from "@keelson/effect-core";
import { RetryAfter } from "@keelson/effect-resilience";
import { z } from "zod";
import { Api, type Product, Rejected, Unavailable } from "./api.js";

const PageSchema = z.object({
  products: z.array(z.object({ sku: z.string(), cents: z.int() })),
  next: z.int().nullable(),
});

const request = Effect.fn(function* (method: string, url: string, body?: object) {
  const { response, text } = yield* Effect.tryPromise({
    async try(signal) {
      const response = await fetch(url, { method, signal, body: body ? JSON.stringify(body) : null });
      return { response, text: await response.text() };
    },
    catch: (error) => new Unavailable({ message: `${method} ${url} got no answer: ${error}` }),
  });
  if (response.ok) return text;

  const { status, headers } = response;
  const message = `${method} ${url} was answered with ${status}.`;
  if (status !== 429 && status < 500) return yield* new Rejected({ message });
  return yield* new Unavailable({ message, status, retryAfterMs: RetryAfter.parse(headers.get("retry-after")) });
});

const readPage = (text: string): Effect<z.infer<typeof PageSchema>, Rejected> =>
  Effect.try({
    try: () => PageSchema.parse(JSON.parse(text)),
    catch: (error) => new Rejected({ message: `The answer is not a page of products: ${error}` }),
  });

/** The `Api` over HTTP. */
export function httpApi(origin: string): Layer<Api> {
  const urlOf = ({ sku }: Product): string => `${origin}/shop/${encodeURIComponent(sku)}`;
  return Layer.succeed(Api, {
    page: (source, number) => Effect.flatMap(request("GET", `${origin}/${source}?page=${number}`), readPage),
    create: (product) => Effect.asVoid(request("PUT", urlOf(product), { cents: product.cents })),
    update: (product) => Effect.asVoid(request("PATCH", urlOf(product), { cents: product.cents })),
  });
}
