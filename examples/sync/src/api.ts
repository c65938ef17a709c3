import { Context, Data, type Effect } from "@keelson/effect-core";

export interface Product {
  readonly sku: string;
  readonly cents: number;
}

export interface Page {
  readonly products: readonly Product[];
  /** The number of the next page, if there is one. */
  readonly next: number | null;
}

export type Source = "supplier" | "shop";

/** A failure that may pass: no connection, a 429 or a 5xx. */
export class Unavailable extends Data.TaggedError("Unavailable")<{
  readonly message: string;
  readonly status?: number;
  readonly retryAfterMs?: number | undefined;
}> {}

/** A failure that another try would only repeat. */
export class Rejected extends Data.TaggedError("Rejected")<{ readonly message: string }> {}

export type ApiError = Unavailable | Rejected;

/** The supplier's price list and the shop's catalogue. Each method is one request, and is safe to repeat. */
export class Api extends Context.Tag("Api")<
  Api,
  {
    page(source: Source, number: number): Effect<Page, ApiError>;
    create(product: Product): Effect<void, ApiError>;
    update(product: Product): Effect<void, ApiError>;
  }
>() {}
