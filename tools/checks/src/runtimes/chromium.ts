import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { entriesOf, packageNamed } from "../workspace.js";

export const chromium: string = process.env.CHROMIUM ?? "chromium";

const TIMEOUT_MS = 60_000;
const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  // Chromium does not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** There is no bundler: the browser loads the published files as they are. */
function page(names: readonly string[]): string {
  const imports = Object.fromEntries(
    names.flatMap((name) =>
      entriesOf({ ...packageNamed(name), folder: `/node_modules/${name}` }).map(({ specifier, types }) => [
        specifier,
        types.replace(/\.d\.ts$/, ".js"),
      ]),
    ),
  );
  return `<!doctype html>
    <script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">
      const outcome = await import("/scenarios.js")
        .then(({ runScenarios }) => runScenarios())
        .catch((error) => ({ passed: 0, problems: [String(error)] }));
      await fetch("/", { method: "POST", body: JSON.stringify(outcome) });
    </script>`;
}

function site(folder: string, names: readonly string[], onOutcome: (json: Promise<string>) => void): RequestListener {
  return async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (request.method === "POST") return onOutcome(text(request));
    if (pathname === "/") return response.setHeader("content-type", "text/html").end(page(names));
    const script = await readFile(join(folder, pathname)).catch(() => undefined);
    return response.writeHead(script ? 200 : 404, { "content-type": "text/javascript" }).end(script);
  };
}

/** Serves the project in `folder` on loopback, and resolves to the outcome of its scenarios in Chromium, as JSON. */
export async function runInChromium(folder: string, names: readonly string[]): Promise<string> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const profile = `--user-data-dir=${join(folder, "profile")}`;
  const browser = spawn(chromium, [...FLAGS, profile, url], { stdio: "ignore", timeout: TIMEOUT_MS });
  const ended = once(browser, "exit");
  try {
    return await new Promise((resolve, reject) => {
      server.on("request", site(folder, names, resolve));
      ended.then(() => reject(new Error("Chromium ended before the page had reported.")), reject);
    });
  } finally {
    browser.kill();
    server.close().closeAllConnections();
    await ended;
  }
}
