import { createServer, type Server } from "node:http";
import { guard } from "@keelson/armor-guard";
import express from "express";
import { Order, receipt, refusal, Search } from "./work.js";

export function guarded(): Server {
  const app = express().use(express.json());
  app.post("/orders", guard(Order), (req, res) => res.json(receipt(req.body)));
  app.get("/search", guard(Search, "query"), (req, res) => res.json({ next: req.query.page + 1 }));
  return createServer(app);
}

export function byHand(): Server {
  const app = express().use(express.json());
  app.post("/orders", (req, res) => {
    const { data, error } = Order.safeParse(req.body);
    return error ? res.status(400).json(refusal(error)) : res.json(receipt(data));
  });
  app.get("/search", (req, res) => {
    const { data, error } = Search.safeParse(req.query);
    return error ? res.status(400).json(refusal(error)) : res.json({ next: data.page + 1 });
  });
  return createServer(app);
}
