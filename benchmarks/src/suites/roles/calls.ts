import { type Context, emptyContext } from "@keelson/effect-core";
import { dependencyEffect, requireRole, withDependencyEffectHandler } from "@keelson/effect-dependency";
import { quackable } from "@keelson/quackquack";
import type { Contender, Workload } from "../../harness/suite.js";
import { PLAIN, ROUTED } from "./names.js";

const CALLS = 20_000;
const Pricer = { price: "async (item: string, count: number) => number", currency: "() => string" } as const;

interface Shop {
  price(item: string, count: number): Promise<number>;
  currency(): string;
}

function makeShop(marked: boolean): Shop {
  const shop: Shop = { price: async (item, count) => item.length * count, currency: () => "EUR" };
  if (marked) {
    quackable(Pricer.price)(shop.price);
    quackable(Pricer.currency)(shop.currency);
  }
  return shop;
}

/** Each has the method that is called, but not the whole role. */
const bystanders = Array.from({ length: 99 }, (_, index) => ({ price: async () => index }));

async function directly(shop: Shop): Promise<number> {
  let total = 0;
  for (let call = 0; call < CALLS; call++) total += await shop.price("tea", 2);
  return total;
}

async function withConstantRole(ctx: Context<never>): Promise<number> {
  let total = 0;
  for (let call = 0; call < CALLS; call++) {
    total += (await dependencyEffect(ctx, { role: Pricer, call: { name: "price", args: ["tea", 2] } })) ?? 0;
  }
  return total;
}

async function withInlineRole(ctx: Context<never>): Promise<number> {
  let total = 0;
  for (let call = 0; call < CALLS; call++) {
    const price = await dependencyEffect(ctx, {
      role: { price: "async (item: string, count: number) => number", currency: "() => string" },
      call: { name: "price", args: ["tea", 2] },
    });
    total += price ?? 0;
  }
  return total;
}

async function throughRequiredRole(ctx: Context<never>): Promise<number> {
  const pricer = requireRole(ctx, Pricer);
  let total = 0;
  for (let call = 0; call < CALLS; call++) total += await pricer.price("tea", 2);
  return total;
}

export function calls({ marked }: { readonly marked: boolean }): Contender {
  const shop = makeShop(marked);
  const workload = (run: () => Promise<number>): Workload => ({ operations: CALLS, expected: CALLS * 6, run });
  const among = (dependencies: readonly object[], body: (ctx: Context<never>) => Promise<number>): Workload =>
    workload(() => withDependencyEffectHandler(emptyContext, dependencies, body));

  return {
    workloads: {
      [PLAIN]: workload(() => directly(shop)),
      [ROUTED.constant]: among([shop], withConstantRole),
      [ROUTED.inline]: among([shop], withInlineRole),
      [ROUTED.crowded]: among([...bystanders, shop], withInlineRole),
      "through requireRole": among([shop], throughRequiredRole),
    },
  };
}
