import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, Server as NetServer } from "node:net";
import { Server as TlsServer } from "node:tls";
import { Clock, Context, Duration, defer, log, Scope } from "@keelson/effect-core";
import { type OptionKeys, refuseUnknownOptions } from "@keelson/effect-core/Misuse";
import { Traffic } from "./traffic.js";

export interface ListenOptions {
  /** 0 takes a free port. */
  readonly port: number;
  /** Default `127.0.0.1`, which only this machine can reach. In a container, give `0.0.0.0`. */
  readonly host?: string | undefined;
  /** How many connections may wait to be accepted. Default 511. */
  readonly backlog?: number | undefined;
  /** How long requests get to finish when the scope closes. Default 10 seconds. */
  readonly grace?: Duration.DurationInput | undefined;
}

/** A server that is listening. It stops when its scope closes. */
export interface Listening {
  /** Such as `http://127.0.0.1:3000`. */
  readonly url: string;
  readonly port: number;
  readonly server: Server;
}

export interface Address {
  readonly port: number;
  readonly host: string;
  readonly backlog: number;
}

/** How a server starts, and is closed once it has no traffic. A framework may want to do both itself. */
export interface Lifecycle {
  start(address: Address): Promise<unknown>;
  close(): unknown;
}

const KEYS: OptionKeys<ListenOptions> = { port: true, host: true, backlog: true, grace: true };

/** The least time that cancelled routes get for their cleanup, however short the grace is. */
const LEAST_CLEANUP_MS = 1000;
const MOST_NAMES = 10;

/** Gives whether the traffic ended in time. */
const quietWithin = (ctx: Context, traffic: Traffic, millis: number): Promise<boolean> =>
  new Promise((resolve) => {
    const stopTimer = Context.get(ctx, Clock.Clock).setTimer(millis, () => resolve(false));
    traffic.whenQuiet(() => {
      stopTimer();
      resolve(true);
    });
  });

const unfinished = ({ work, responses }: Traffic): object => ({
  responses: responses.length,
  routes: [...new Set(work.map(({ name }) => name))].slice(0, MOST_NAMES),
});

async function stop(ctx: Context, server: Server, traffic: Traffic, graceMs: number): Promise<void> {
  // The HTTP server's own `close` takes a response that has ended for one that has been sent, and cuts a long one short.
  NetServer.prototype.close.call(server);
  traffic.drain();
  if (!(await quietWithin(ctx, traffic, graceMs))) {
    const message = `Requests had not finished ${graceMs} ms after the server began to stop, and are cancelled.`;
    log(ctx, "Warning", message, unfinished(traffic));
    traffic.cancel();
    if (!(await quietWithin(ctx, traffic, Math.max(graceMs, LEAST_CLEANUP_MS))))
      log(ctx, "Error", "The server stops although cancelled routes are still running.", unfinished(traffic));
  }
  traffic.disconnect();
}

export async function listenWith(
  ctx: Context<Scope>,
  server: Server,
  options: ListenOptions,
  lifecycle: Lifecycle,
): Promise<Listening> {
  refuseUnknownOptions("listen", options, KEYS);
  if (typeof options?.port !== "number") throw new TypeError("listen needs a port as a number: { port: 3000 }.");
  const { port, host = "127.0.0.1", backlog = 511, grace = "10s" } = options;
  const graceMs = Duration.toMillis(grace);
  // Without a scope nothing would stop the server, so that must fail before it starts.
  Context.get(ctx, Scope.Scope);
  Context.throwIfCancelled(ctx);

  const traffic = new Traffic(server);
  const starting = lifecycle.start({ port, host, backlog });
  defer(ctx, async (live) => {
    await starting.catch(() => {});
    if (server.listening) await stop(live, server, traffic, graceMs);
    await lifecycle.close();
  });
  await starting;

  const bound = server.address() as AddressInfo;
  const name = bound.family === "IPv6" ? `[${bound.address}]` : bound.address;
  return { url: `${server instanceof TlsServer ? "https" : "http"}://${name}:${bound.port}`, port: bound.port, server };
}

/**
 * Starts an HTTP or HTTPS server of your own making. When the scope closes, the server stops accepting, ends its event
 * streams and lets its requests finish, before anything that was deferred earlier is released.
 */
export const listen = (ctx: Context<Scope>, server: Server, options: ListenOptions): Promise<Listening> =>
  listenWith(ctx, server, options, {
    start: async (address) => once(server.listen(address), "listening"),
    close: () => server.close(),
  });
