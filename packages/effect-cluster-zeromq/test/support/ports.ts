import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

export async function listenTcp(port: number) {
  const server = createServer().listen(port, "127.0.0.1");
  await once(server, "listening");
  return server;
}

export async function listenUdp(port: number) {
  const socket = createSocket("udp4").bind(port, "127.0.0.1");
  await once(socket, "listening");
  return socket;
}

/**
 * A `port` for a node, below those that the system hands out. A node does not use `port + 1`, so this process holds that
 * one until it ends, which keeps other test runs away even while the node is down.
 */
export async function reservePort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = 4 * randomInt(3000, 8000);
    try {
      (await listenTcp(port + 1)).unref();
      await once((await listenTcp(port)).close(), "close");
      await once((await listenUdp(port + 2)).close(), "close");
      return port;
    } catch {}
  }
  throw new Error("Found no free port.");
}

export const seedAt = (port: number) => `127.0.0.1:${port + 2}`;
