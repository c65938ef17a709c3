import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** Stands between one node and its server, to fail for that node alone. */
export async function startProxy(url: string) {
  const sockets = new Set<Socket>();
  let isCut = false;
  let swallow: ((chunk: string) => boolean) | undefined;
  const proxy = createServer((node) => {
    if (isCut) return node.destroy();
    const server = connect({ port: Number(new URL(url).port), host: "127.0.0.1", noDelay: true });
    node.setNoDelay().pipe(server);
    server.on("data", (chunk) => node.write(swallow ? withoutMessages(chunk, swallow) : chunk));
    for (const socket of [node, server]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => [node, server].map((each) => sockets.delete(each.destroy())));
    }
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const cut = () => {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  };
  return {
    url: `nats://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    cut,
    mend() {
      isCut = false;
    },
    /** Resolves when it has dropped the next message from the server whose text matches. */
    loseNext: (pattern: RegExp) =>
      new Promise<void>((resolve) => {
        swallow = (message) => {
          if (!swallow || !pattern.test(message)) return false;
          swallow = undefined;
          resolve();
          return true;
        };
      }),
    async remove() {
      cut();
      await once(proxy.close(), "close");
    },
  };
}

const withoutMessages = (chunk: Buffer, isLost: (message: string) => boolean) =>
  Buffer.from(
    chunk
      .toString("latin1")
      .replace(/^H?MSG .*\r\n(NATS\/1.0.*\r\n(.+\r\n)*\r\n)?.*\r\n/gm, (message) => (isLost(message) ? "" : message)),
    "latin1",
  );
