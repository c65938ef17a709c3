import { randomBytes } from "node:crypto";
import { type Env, envault } from "@keelson/armor";

const schema = {
  PORT: { type: "port", default: 3000 },
  HOST: { type: "string", default: "127.0.0.1" },
  DATABASE_URL: { type: "string", default: "sqlite:.data/wallet.db", secret: true },
  TOKEN_SECRET: { type: "string", minLength: 32, devDefault: randomBytes(32).toString("hex") },
  NOTIFY_URL: { type: "url", protocols: ["http", "https"], required: false, secret: true },
} as const;

export type Settings = Env<typeof schema>;

export const readSettings = (): Settings => envault(schema);
