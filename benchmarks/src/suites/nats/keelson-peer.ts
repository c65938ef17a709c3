import { createSystem } from "@keelson/effect-cluster-nats";
import { announce } from "../cluster-work.js";
import { serveCounter } from "../cluster-workloads.js";
import { Locator } from "./failover.js";

serveCounter(await createSystem({ servers: process.argv.slice(2), nodeId: "peer", entities: [Locator] }));
announce();
