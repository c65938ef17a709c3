// `npm run start:chat`, with `-- nats` for that backend: two nodes chat, and it fails if a line does not arrive.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { freePorts, startNats } from "@keelson/dev-servers";
import { type Context, defer, emptyContext, type Scope, withScope } from "@keelson/effect-core";

interface Terminal {
  type(line: string): void;
  /** Shows what it prints, up to this line. */
  expect(line: string): Promise<void>;
}

function open(ctx: Context<Scope>, name: string, env: NodeJS.ProcessEnv): Terminal {
  const main = fileURLToPath(new URL("./main.js", import.meta.url));
  const child = spawn(process.execPath, [main, name], { env, stdio: ["pipe", "pipe", "inherit"], timeout: 45_000 });
  const ended = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  defer(ctx, () => {
    child.stdin.end();
    return ended;
  });
  return {
    type: (line) => child.stdin.write(`${line}\n`),
    async expect(wanted) {
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        console.log(`${name} | ${line.value}`);
        if (line.value === wanted) return;
      }
      throw new Error(`${name} ended without printing ${JSON.stringify(wanted)}.`);
    },
  };
}

async function networkFor(ctx: Context<Scope>, backend: string): Promise<NodeJS.ProcessEnv[]> {
  if (backend === "nats") {
    const server = await startNats();
    defer(ctx, () => server.remove());
    return [{ NATS_URL: server.url }, { NATS_URL: server.url }];
  }
  if (backend !== "zeromq") throw new Error(`The backend must be nats or zeromq, but is ${JSON.stringify(backend)}.`);
  const ports = await freePorts(2);
  const SEEDS = ports.map((port) => `127.0.0.1:${port + 2}`).join();
  const KEELSON_COOKIE = randomBytes(32).toString("base64");
  return ports.map((port) => ({ PORT: `${port}`, SEEDS, KEELSON_COOKIE }));
}

await withScope(emptyContext, async (ctx) => {
  const [first = {}, second = {}] = await networkFor(ctx, process.argv[2] ?? "zeromq");
  const east = open(ctx, "east", first);
  await east.expect("* east came in");
  const west = open(ctx, "west", second);
  await east.expect("* west came in");
  west.type("Hello from another process.");
  await east.expect("<west> Hello from another process.");
  west.type("/who");
  await west.expect("* east, west, at east");
  east.type("/quit");
  await west.expect("* the room moved to west");
  west.type("/who");
  await west.expect("* west, at west");
});
