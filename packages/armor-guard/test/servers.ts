import { once } from "node:events";
import { createAdaptorServer } from "@hono/node-server";
import { errorHandler as expressHandler } from "@keelson/armor-errors/express";
import { errorHandler as fastifyHandler } from "@keelson/armor-errors/fastify";
import { errorHandler as honoHandler } from "@keelson/armor-errors/hono";
import * as forExpress from "@keelson/armor-guard";
import * as forFastify from "@keelson/armor-guard/fastify";
import * as forHono from "@keelson/armor-guard/hono";
import express5 from "express";
import express4 from "express4";
import Fastify from "fastify";
import { Hono } from "hono";
import { onTestFinished, vi } from "vitest";

export const BODY_LIMIT = 50_000;

/** Serves an app of any of the frameworks on loopback until the test ends, and gives its URL. */
export async function listen(app: any): Promise<string> {
  await app.ready?.();
  const host = app instanceof Hono ? createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }) : app;
  const server = (host.server ?? host).listen(0, "127.0.0.1");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

const expressApp = (express) => (schemas, options, route, onError) =>
  express()
    .use(express.json({ limit: BODY_LIMIT }))
    .all("/:id", forExpress.createGuard(options).all(schemas), ({ params, query, headers, body }, res) => {
      res.json(route({ params, query, headers, body }));
    })
    .use(expressHandler(onError));

const apps = {
  "Express 4": expressApp(express4),
  "Express 5": expressApp(express5),
  Fastify: (schemas, options, route, onError) =>
    Fastify({ bodyLimit: BODY_LIMIT })
      .setErrorHandler(fastifyHandler(onError))
      .all("/:id", forFastify.createGuard(options).all(schemas), async ({ params, query, headers, body }) =>
        route({ params, query, headers, body }),
      ),
  Hono: (schemas, options, route, onError) =>
    new Hono()
      .onError(honoHandler(onError))
      .all("/:id", forHono.createGuard({ bodyLimit: BODY_LIMIT, ...options }).all(schemas), (c: any) => {
        const [params, query, header, body] = ["param", "query", "header", "json"].map((name) => c.req.valid(name));
        return c.json(route({ params, query, headers: { ...c.req.header(), ...header }, body }));
      }),
};

export const frameworks = Object.keys(apps);

export async function request(url: string, init?: RequestInit): Promise<{ status: number; body: any }> {
  const response = await fetch(url, { duplex: "half", ...init } as RequestInit);
  return { status: response.status, body: await response.json() };
}

export const json = (value: unknown): RequestInit => typed("application/json", JSON.stringify(value));
export const typed = (type: string, body?: any): RequestInit => ({
  method: "POST",
  headers: { "content-type": type },
  body,
});

/** Starts an app with one guarded route, `/:id`, which answers with the parts as its handler sees them. */
export async function serve(framework: string, schemas: object, options = {}, handlerOptions = {}) {
  const route = vi.fn((parts) => parts);
  const log = vi.fn();
  const url = await listen(apps[framework](schemas, options, route, { log, ...handlerOptions }));
  return {
    route,
    log,
    get: (path: string, headers = {}) => request(url + path, { headers }),
    send: (init: RequestInit, path = "/1") => request(url + path, init),
  };
}
