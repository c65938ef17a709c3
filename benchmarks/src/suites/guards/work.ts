import type { Server } from "node:net";
import { z } from "zod";
import type { Exchange } from "../http-load.js";

/** What each framework's module exports: the same two routes, validated in two ways, on servers not yet listening. */
export interface Servers {
  guarded(): Server | Promise<Server>;
  byHand(): Server | Promise<Server>;
}

export const Order = z.object({
  email: z.email(),
  items: z.array(z.object({ sku: z.string().min(1), count: z.int().positive().default(1) })),
});

export const Search = z.object({ text: z.string(), page: z.coerce.number().min(1) });

export function receipt(order: z.output<typeof Order>): { count: number } {
  return { count: order.items.reduce((sum, item) => sum + item.count, 0) };
}

/** The body of a guard's refusal, as a route that calls its schema by hand would build it. */
export function refusal(error: z.ZodError): object {
  const issues = error.issues.map(({ path, message, code }) => ({ field: path.join("."), message, code }));
  return { status: 400, code: "VALIDATION_FAILED", message: "Request validation failed", issues };
}

function postOrder(email: string, items: number): string {
  const body = JSON.stringify({ email, items: Array.from({ length: items }, (_, index) => ({ sku: `sku-${index}` })) });
  const head = `Host: localhost\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
  return `POST /orders HTTP/1.1\r\n${head}\r\n\r\n${body}`;
}

export const EXCHANGES: Readonly<Record<string, Exchange>> = {
  "small body": { request: postOrder("ada@example.com", 2), status: 200, ending: '{"count":2}' },
  "100 items": { request: postOrder("ada@example.com", 100), status: 200, ending: '{"count":100}' },
  "bad body": { request: postOrder("ada", 2), status: 400, ending: '"code":"invalid_format"}]}' },
  query: {
    request: "GET /search?text=lear&page=2 HTTP/1.1\r\nHost: localhost\r\n\r\n",
    status: 200,
    ending: '{"next":3}',
  },
};
