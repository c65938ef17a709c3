import { once } from "node:events";
import { createRequire } from "node:module";
import { createAdaptorServer } from "@hono/node-server";
import type { ErrorHandlerOptions } from "@keelson/armor-errors";
import { errorHandler as expressHandler } from "@keelson/armor-errors/express";
import { errorHandler as fastifyHandler } from "@keelson/armor-errors/fastify";
import { errorHandler as honoHandler } from "@keelson/armor-errors/hono";
import express5 from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { onTestFinished } from "vitest";

export const express4: typeof express5 = createRequire(import.meta.url)("express4");

/** Serves on loopback until the test ends, and gives the URL. */
export async function listen(server: any): Promise<string> {
  const listening = server.listen(0, "127.0.0.1");
  await once(listening, "listening");
  onTestFinished(() => {
    listening.closeAllConnections();
    listening.close();
  });
  return `http://127.0.0.1:${listening.address().port}`;
}

export async function listenFastify(app: any): Promise<string> {
  await app.ready();
  return listen(app.server);
}

export const listenHono = (app: Hono) =>
  listen(createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }));

type Route = (setHeader: (name: string, value: string) => void) => unknown;
type Serve = (route: Route, options?: ErrorHandlerOptions<unknown>) => Promise<string>;

const serveExpress =
  (express: typeof express5): Serve =>
  (route, options) =>
    listen(
      express()
        .use(express.json({ limit: 100 }))
        .all("/", (_req, res) => res.json(route((name, value) => res.setHeader(name, value))))
        .use(expressHandler(options)),
    );

/** For each framework: an app with one route, a body limit of 100 bytes where it has a parser, and our handler. */
export const frameworks: Record<string, Serve> = {
  "Express 4": serveExpress(express4),
  "Express 5": serveExpress(express5),
  Fastify: (route, options) =>
    listenFastify(
      Fastify({ bodyLimit: 100 })
        .setErrorHandler(fastifyHandler(options))
        .all("/", async (_request, reply) => route((name, value) => reply.header(name, value))),
    ),
  Hono: (route, options) =>
    listenHono(
      new Hono().onError(honoHandler(options)).all("/", (c) => c.json(route((name, value) => c.header(name, value)))),
    ),
};
