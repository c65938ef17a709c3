// One node and one user, at a terminal.
import { createInterface } from "node:readline";
import * as nats from "@keelson/effect-cluster-nats";
import * as zeromq from "@keelson/effect-cluster-zeromq";
import { Room } from "./room.js";
import { User } from "./user.js";

const { NATS_URL, PORT = "5100", SEEDS = "" } = process.env;
const name = process.argv[2] ?? "guest";
const options = { nodeId: name, actors: [Room] };

const system = NATS_URL
  ? await nats.createSystem({ ...options, servers: NATS_URL, clusterName: "chat" })
  : await zeromq.createSystem({
      ...options,
      port: Number(PORT),
      seedNodes: SEEDS.split(",").filter(Boolean),
    });

const user = system.spawn(User, { args: [name, console.log] });
user.cast("join", "lobby");

for await (const line of createInterface({ input: process.stdin })) {
  if (line === "/quit") break;
  if (line === "/who") user.cast("who");
  else if (/^\/join [\w-]{1,40}$/.test(line)) user.cast("join", line.slice("/join ".length));
  else user.cast("say", line.slice(0, 1000));
}

process.stdin.destroy();
await system.stop(user);
await system.drain();
await system.shutdown();
