import { createServer } from "node:http";
import express from "express";
import { jwtVerify } from "jose";
import type { Contender } from "../../harness/suite.js";
import { drive } from "../http-load.js";
import { exchanges, SECRET } from "./work.js";

export async function contender(): Promise<Contender> {
  const secret = new TextEncoder().encode(SECRET);
  const balances = new Map([["ada", 500]]);
  const app = express()
    .disable("x-powered-by")
    .use(express.json({ limit: "4kb" }))
    .get("/wallet", async (req, res) => {
      const token = /^Bearer (\S+)$/i.exec(req.headers.authorization ?? "")?.[1] ?? "";
      const verified = await jwtVerify(token, secret, { algorithms: ["HS256"] }).catch(() => undefined);
      if (verified?.payload.sub) res.json({ balance: balances.get(verified.payload.sub) ?? 0 });
      else res.sendStatus(401);
    });
  return drive(createServer(app), await exchanges());
}
