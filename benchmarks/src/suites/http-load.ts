// The client shares the server's thread, so it is a bare socket: a heavier one would hide what is measured.
import { once } from "node:events";
import { type AddressInfo, connect, type Server, type Socket } from "node:net";
import type { Contender } from "../harness/suite.js";

export interface Exchange {
  readonly request: string;
  readonly status: number;
  /** The end of the response's body. */
  readonly ending: string;
}

const CONNECTIONS = 10;
const REQUESTS_EACH = 20;
/** An HTTP stack takes longer to reach full speed than the harness's own warm-up lasts. */
const WARM_UP_RUNS = 20;

function isComplete(response: string): boolean {
  const headEnd = response.indexOf("\r\n\r\n");
  const length = /content-length: (\d+)/i.exec(response)?.[1];
  return headEnd >= 0 && response.length >= headEnd + 4 + Number(length ?? 0);
}

/** Sends the request again after each response, and counts the responses that are right. */
function repeat(socket: Socket, { request, status, ending }: Exchange): Promise<number> {
  const statusLine = `HTTP/1.1 ${status}`;
  let response = "";
  let answered = 0;
  let right = 0;
  return new Promise((resolve) => {
    socket.on("data", function onData(chunk: string) {
      response += chunk;
      if (!isComplete(response)) return;
      if (response.startsWith(statusLine) && response.endsWith(ending)) right++;
      response = "";
      if (++answered < REQUESTS_EACH) {
        socket.write(request);
      } else {
        socket.off("data", onData);
        resolve(right);
      }
    });
    socket.write(request);
  });
}

type Exchanges = Readonly<Record<string, Exchange>>;

/** Starts `server` on loopback, and makes a workload of each exchange. */
export async function drive(server: Server, exchanges: Exchanges): Promise<Contender> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return drivePort((server.address() as AddressInfo).port, exchanges, () => once(server.close(), "close"));
}

/** The same, for a server that listens already. */
export async function drivePort(port: number, exchanges: Exchanges, close: () => unknown): Promise<Contender> {
  const sockets = Array.from({ length: CONNECTIONS }, () =>
    connect({ host: "127.0.0.1", port, noDelay: true }).setEncoding("latin1"),
  );
  const run = async (exchange: Exchange): Promise<number> => {
    const counts = await Promise.all(sockets.map((socket) => repeat(socket, exchange)));
    return counts.reduce((sum, count) => sum + count);
  };

  for (let round = 0; round < WARM_UP_RUNS; round++) {
    for (const exchange of Object.values(exchanges)) await run(exchange);
  }

  const operations = CONNECTIONS * REQUESTS_EACH;
  return {
    workloads: Object.fromEntries(
      Object.entries(exchanges).map(([name, exchange]) => [
        name,
        { operations, expected: operations, run: () => run(exchange) },
      ]),
    ),
    close() {
      for (const socket of sockets) socket.end();
      return close();
    },
  };
}
