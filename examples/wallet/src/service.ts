import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { NotFound } from "@keelson/armor";
import { errorHandler } from "@keelson/armor/errors/express";
import type { ActorSystem } from "@keelson/effect-actor";
import { Cause, Context, defer, log, type Scope, spawn } from "@keelson/effect-core";
import { Journal } from "@keelson/effect-persistence";
import { openPostgresJournal } from "@keelson/effect-persistence-postgres";
import { openSqliteJournal } from "@keelson/effect-persistence-sqlite";
import express from "express";
import { startActors } from "./actors.js";
import { toHttpError } from "./http-errors.js";
import { keepSendingNotices } from "./notifications.js";
import { operations } from "./operations.js";
import { routes } from "./routes.js";
import { Actors, TokenSecret } from "./services.js";
import type { Settings } from "./settings.js";

/** How long requests in progress get to finish when the service stops. */
const GRACE_MS = 5000;

export async function openDatabase(url: string): Promise<Journal> {
  if (url.startsWith("sqlite:")) return openSqliteJournal(url.slice("sqlite:".length));
  if (/^postgres(ql)?:\/\//.test(url)) return openPostgresJournal(url);
  throw new Error("DATABASE_URL must be sqlite:<path> or postgres://…");
}

/** Starts the service. When the scope closes it stops in reverse: the server, the actors, and then the journal. */
export async function serve(
  scope: Context<Scope>,
  journal: Journal,
  settings: Omit<Settings, "DATABASE_URL">,
): Promise<{ readonly url: string; readonly system: ActorSystem<Journal> }> {
  defer(scope, () => journal.close());
  const stored = Context.add(scope, Journal, journal);
  const system = await startActors(stored, settings);
  defer(scope, () => system.shutdown());
  spawn(stored, (ctx) => keepSendingNotices(ctx, system, settings.NOTIFY_URL));

  // Without the scope's cancellation, so that stopping lets requests finish.
  const ctx = Context.withoutCancellation(scope).pipe(
    Context.add(Actors, system),
    Context.add(TokenSecret, new TextEncoder().encode(settings.TOKEN_SECRET)),
  );
  const server = express()
    .disable("x-powered-by")
    .use(express.json({ limit: "4kb" }), routes(ctx), operations(scope, system, journal))
    .use(() => {
      throw new NotFound();
    })
    .use(errorHandler({ map: toHttpError, log: (error) => log(ctx, "Error", "A request failed.", Cause.die(error)) }))
    .listen(settings.PORT, settings.HOST, 2048);
  await once(server, "listening");
  defer(scope, async () => {
    const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MS);
    await once(server.close(), "close");
    clearTimeout(cutOff);
  });
  return { url: `http://${settings.HOST}:${(server.address() as AddressInfo).port}`, system };
}
