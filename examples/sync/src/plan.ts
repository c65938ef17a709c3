import type { Product } from "./api.js";

export interface Change {
  readonly action: "create" | "update";
  readonly product: Product;
}

/** What must happen to the shop for it to list each of the supplier's products at the supplier's price. */
export function plan(supplier: readonly Product[], shop: readonly Product[]): Change[] {
  const listed = new Map(shop.map(({ sku, cents }) => [sku, cents]));
  return supplier
    .filter(({ sku, cents }) => listed.get(sku) !== cents)
    .map((product) => ({ action: listed.has(product.sku) ? "update" : "create", product }));
}
