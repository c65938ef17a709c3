import type { Server } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { guard } from "@keelson/armor-guard/hono";
import { Hono } from "hono";
import { Order, receipt, refusal, Search } from "./work.js";

export function guarded(): Server {
  const app = new Hono();
  app.post("/orders", guard(Order), (c) => c.json(receipt(c.req.valid("json"))));
  app.get("/search", guard(Search, "query"), (c) => c.json({ next: c.req.valid("query").page + 1 }));
  return createAdaptorServer(app);
}

export function byHand(): Server {
  const app = new Hono();
  app.post("/orders", async (c) => {
    const { data, error } = Order.safeParse(await c.req.json());
    return error ? c.json(refusal(error), 400) : c.json(receipt(data));
  });
  app.get("/search", (c) => {
    const { data, error } = Search.safeParse(c.req.query());
    return error ? c.json(refusal(error), 400) : c.json({ next: data.page + 1 });
  });
  return createAdaptorServer(app);
}
