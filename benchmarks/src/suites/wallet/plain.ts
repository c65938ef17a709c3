import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import express, { type RequestHandler, Router } from "express";
import { jwtVerify } from "jose";
import type { Contender } from "../../harness/suite.js";
import { drive } from "../http-load.js";
import { exchanges, SECRET } from "./work.js";

const TIMEOUT_MS = 30_000;

/** What a route of `effect-http` has, by hand: a request id, and a signal for a deadline and for a client that leaves. */
export const cancellable: RequestHandler = (req, res, next) => {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error("The request timed out.")), TIMEOUT_MS);
  res.setHeader("x-request-id", req.headers["x-request-id"] ?? randomUUID());
  res.locals.signal = controller.signal;
  res.on("close", () => {
    clearTimeout(timer);
    if (!res.writableEnded) controller.abort(new Error("The client left."));
  });
  next();
};

export async function contender(...before: RequestHandler[]): Promise<Contender> {
  const secret = new TextEncoder().encode(SECRET);
  const balances = new Map([["ada", 500]]);
  // The same layers as the wallet has: a router, with two routes ahead of this one.
  const router = Router()
    .post("/register", (_req, res) => void res.sendStatus(501))
    .post("/login", (_req, res) => void res.sendStatus(501))
    .get("/wallet", ...before, async (req, res) => {
      const token = /^Bearer (\S+)$/i.exec(req.headers.authorization ?? "")?.[1] ?? "";
      const verified = await jwtVerify(token, secret, { algorithms: ["HS256"] }).catch(() => undefined);
      if (verified?.payload.sub) res.json({ balance: balances.get(verified.payload.sub) ?? 0 });
      else res.sendStatus(401);
    });
  const app = express()
    .disable("x-powered-by")
    .use(express.json({ limit: "4kb" }), router);
  return drive(createServer(app), await exchanges());
}
