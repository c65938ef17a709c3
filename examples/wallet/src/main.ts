import { type Context, Effect, log, type Scope } from "@keelson/effect-core";
import { runMain } from "@keelson/effect-core/node";
import { openDatabase, serve } from "./service.js";
import { readSettings } from "./settings.js";

const settings = readSettings();

const start = Effect.fromAsync(async (ctx: Context<Scope>) => {
  const { url } = await serve(ctx, await openDatabase(settings.DATABASE_URL), settings);
  log(ctx, "Info", `The wallet listens on ${url}`);
});

runMain(Effect.scoped(Effect.zipRight(start, Effect.never)));
