import { clusterContract } from "@keelson/effect-cluster/contract";
import { connect } from "@keelson/effect-cluster-zeromq";
import { test } from "vitest";
import { COOKIE } from "./support/nodes.js";
import { reservePort, seedAt } from "./support/ports.js";

test.each(clusterContract)("$name", ({ run }) => {
  const seedNodes: string[] = [];
  return run(async (identity) => {
    const port = await reservePort();
    seedNodes.push(seedAt(port));
    return connect({ ...identity, port, seedNodes, cookie: COOKIE });
  });
});
