import { announce } from "../cluster-work.js";
import { serveCounter } from "../cluster-workloads.js";
import { startNode } from "./keelson.js";

const [system, seed] = await startNode(process.argv[2] ?? "", []);
serveCounter(system);
announce(seed);
