import type { Server } from "node:http";
import { guard } from "@keelson/armor-guard/fastify";
import Fastify from "fastify";
import { Order, receipt, refusal, Search } from "./work.js";

export async function guarded(): Promise<Server> {
  const app = Fastify();
  app.post("/orders", guard(Order), async (request) => receipt(request.body));
  app.get("/search", guard(Search, "query"), async (request) => ({ next: request.query.page + 1 }));
  await app.ready();
  return app.server;
}

export async function byHand(): Promise<Server> {
  const app = Fastify();
  app.post("/orders", async (request, reply) => {
    const { data, error } = Order.safeParse(request.body);
    return error ? reply.code(400).send(refusal(error)) : receipt(data);
  });
  app.get("/search", async (request, reply) => {
    const { data, error } = Search.safeParse(request.query);
    return error ? reply.code(400).send(refusal(error)) : { next: data.page + 1 };
  });
  await app.ready();
  return app.server;
}
