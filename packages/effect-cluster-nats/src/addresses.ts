import type { NodeConnectionOptions } from "@nats-io/transport-node";
import type { NatsOptions } from "./options.js";

type Addresses = Pick<NodeConnectionOptions, "user" | "pass" | "token" | "tls"> & { readonly servers: string[] };

function parse(address: string, index: number): Addresses {
  // The address is left out of the error, and so is the parser's own error, because it may hold a password.
  const unreadable = new TypeError(
    `Address ${index + 1} in \`servers\` must look like "nats://host:4222" or "tls://host:4222". ` +
      "Percent-encode any punctuation in a password.",
  );
  try {
    const url = new URL(address.includes("://") ? address : `nats://${address}`);
    const { protocol, host, pathname, search, hash } = url;
    if (!["nats:", "tls:"].includes(protocol) || host === "" || pathname.length > 1 || search || hash) throw unreadable;
    const [user, pass] = [decodeURIComponent(url.username), decodeURIComponent(url.password)];
    return {
      servers: [host],
      ...(protocol === "tls:" && { tls: {} }),
      ...(pass ? { user, pass } : user && { token: user }),
    };
  } catch {
    throw unreadable;
  }
}

/**
 * Splits addresses into hosts, which are safe to print, and the options that they imply. The client would silently
 * ignore both the credentials in an address and its `tls:` scheme.
 */
export function readAddresses(servers: NatsOptions["servers"]): Addresses {
  const list = typeof servers === "string" ? servers.split(",") : servers;
  if (!servers || !Array.isArray(list) || list.length === 0)
    throw new TypeError('`servers` must name a NATS server, such as "nats://127.0.0.1:4222".');
  const parsed = list.map((address, index) => parse(String(address).trim(), index));
  return Object.assign({}, ...parsed, { servers: parsed.flatMap((each) => each.servers) });
}
