// The service as the tour runs it: in a child process, which crashes a wallet's actor when its parent asks.
import { once } from "node:events";
import { createActor } from "@keelson/effect-actor";
import { emptyContext, Logger, LogLevel, withLayer, withScope } from "@keelson/effect-core";
import { openDatabase, serve } from "../service.js";
import { readSettings } from "../settings.js";
import { Wallet } from "../wallet.js";

const settings = readSettings();

const quiet = Logger.replace(
  Logger.defaultLogger,
  Logger.make(({ logLevel, message }) => {
    if (logLevel.ordinal >= LogLevel.Warning.ordinal) console.log(`  (the service logs: ${message[0]})`);
  }),
);

await withLayer(emptyContext, quiet, (ctx) =>
  withScope(ctx, async (ctx) => {
    const { url, system } = await serve(ctx, await openDatabase(settings.DATABASE_URL), settings);
    const saboteur = system.spawn(
      createActor((ctx, self) =>
        self.onCall("crash", (walletId: string) => ctx.exit(system.entity(Wallet, walletId), "sabotage")),
      ),
    );
    process.on("message", (walletId: string) => saboteur.call("crash", walletId).then(() => process.send?.("crashed")));
    process.send?.(url);
    await once(process, "disconnect");
  }),
);
