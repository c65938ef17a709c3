import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Context, Effect, Exit, Logger, LogLevel, Scope } from "@keelson/effect-core";
import { openDatabase, serve } from "@keelson/example-wallet/service";
import { Wallet } from "@keelson/example-wallet/wallet";
import type { Contender } from "../../harness/suite.js";
import { drivePort } from "../http-load.js";
import { exchanges, SECRET } from "./work.js";

export type Running = Awaited<ReturnType<typeof serve>> & { readonly close: () => Promise<void> };

/** The example as it is, on SQLite, without its logs. */
export async function startWallet(): Promise<Running> {
  const folder = mkdtempSync(join(tmpdir(), "keelson-wallet-"));
  const scope = Effect.runSync(Scope.make());
  const settings = {
    PORT: 0,
    HOST: "127.0.0.1",
    TOKEN_SECRET: SECRET,
    NOTIFY_URL: undefined,
    NATS_URL: undefined,
    NODE_ID: undefined,
  };
  const start = Effect.fromAsync(async (ctx: Context<Scope>) =>
    serve(ctx, await openDatabase(`sqlite:${join(folder, "wallet.db")}`), settings),
  );
  const running = await Effect.runPromise(Logger.withMinimumLogLevel(Scope.extend(start, scope), LogLevel.None));
  return {
    ...running,
    close: () => Effect.runPromise(Scope.close(scope, Exit.void)).then(() => rmSync(folder, { recursive: true })),
  };
}

export async function contender(): Promise<Contender> {
  const { url, system, close } = await startWallet();
  await system.entity(Wallet, "ada").call("deposit", 500);
  return drivePort(Number(new URL(url).port), await exchanges(), close);
}
