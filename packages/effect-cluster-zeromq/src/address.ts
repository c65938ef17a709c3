import { lookup } from "node:dns/promises";
import { BlockList, isIP, isIPv6 } from "node:net";
import { TransportError } from "@keelson/effect-cluster";

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** A node gossips this many ports above the one that takes its messages. */
export const GOSSIP_OFFSET = 2;

export const formatEndpoint = ({ host, port }: Endpoint): string => `${isIPv6(host) ? `[${host}]` : host}:${port}`;

/** Reads `host:port` or `[::1]:port`. What it accepts is safe in a log line and in a ZeroMQ address. */
export function parseEndpoint(text: unknown): Endpoint | undefined {
  const match = typeof text === "string" && /^(?:([\w.-]{1,253})|\[([\da-f:.]{2,45})\]):(\d{1,5})$/i.exec(text);
  if (!match) return undefined;
  const port = Number(match[3]);
  return port >= 1 && port <= 65_535 ? { host: match[1] ?? match[2] ?? "", port } : undefined;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export const isLoopback = (ip: string): boolean => LOOPBACK.check(ip, isIPv6(ip) ? "ipv6" : "ipv4");

export const isWildcard = (ip: string): boolean => /^[0.:]+$/.test(ip);

/** The IP address that an option names. Of a name that has both kinds, it takes the IPv4 one. */
export async function resolveHost(option: string, host: string): Promise<string> {
  if (isIP(host)) return host;
  try {
    const found = await lookup(host, { all: true });
    const best = found.find(({ family }) => family === 4) ?? found[0];
    if (best) return best.address;
    throw new Error("The name has no address.");
  } catch (cause) {
    const message = `${option} ${JSON.stringify(host)} is neither an IP address nor a name that resolves to one.`;
    throw new TransportError(message, {}, { cause });
  }
}

/** Why a socket could not be bound, and what to do about it. */
export function bindError(protocol: "TCP" | "UDP", endpoint: Endpoint, cause: unknown): TransportError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const ports = `A node takes TCP \`port\` and UDP \`port + ${GOSSIP_OFFSET}\`.`;
  const reason =
    code === "EADDRINUSE"
      ? `the port is in use. ${ports} Choose another \`port\`, or stop the process that has it.`
      : `${message}. Check \`bindAddress\` and \`port\`.`;
  return new TransportError(`Cannot listen on ${protocol} ${formatEndpoint(endpoint)}: ${reason}`, {}, { cause });
}
