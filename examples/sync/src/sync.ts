import { Effect } from "@keelson/effect-core";
import { Api, type Product, Rejected, type Source } from "./api.js";
import { type Change, plan } from "./plan.js";
import { type RequestPolicy, requestPolicy } from "./policy.js";

const MOST_PAGES = 1000;

const logFailure = (error: Error): Effect<void> => Effect.logWarning(error.message);

const readAll = Effect.fn("readAll")(function* (policy: RequestPolicy, source: Source) {
  const api = yield* Api;
  const products: Product[] = [];
  for (let pages = 0, number = 1; pages < MOST_PAGES; pages++) {
    const page = yield* api
      .page(source, number)
      .pipe(Effect.tapError(logFailure), policy.protect, Effect.annotateLogs({ source, page: number }));
    products.push(...page.products);
    if (page.next === null) return products;
    number = page.next;
  }
  return yield* new Rejected({ message: `The ${source} has more than ${MOST_PAGES} pages.` });
});

const apply = Effect.fn("apply")(function* (policy: RequestPolicy, { action, product }: Change) {
  const api = yield* Api;
  yield* api[action](product).pipe(
    Effect.tapError(logFailure),
    policy.protect,
    Effect.andThen(Effect.log("Applied")),
    Effect.annotateLogs({ action, sku: product.sku }),
  );
});

/** Brings the shop's catalogue in line with the supplier's price list. */
export const sync = Effect.fn("sync")(function* (options: { readonly requestsPerSecond: number }) {
  const policy = requestPolicy(options.requestsPerSecond);
  const [supplier, shop] = yield* Effect.all([readAll(policy, "supplier"), readAll(policy, "shop")], {
    concurrency: 2,
  });

  const changes = plan(supplier, shop);
  const create = changes.filter(({ action }) => action === "create").length;
  const summary = { create, update: changes.length - create, unchanged: supplier.length - changes.length };
  yield* Effect.log("Planned").pipe(Effect.annotateLogs(summary));

  yield* Effect.forEach(changes, (change) => apply(policy, change), { concurrency: 4, discard: true });
  return summary;
});
