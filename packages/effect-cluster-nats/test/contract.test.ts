import { clusterContract } from "@keelson/effect-cluster/contract";
import { connect } from "@keelson/effect-cluster-nats";
import { test } from "./support.js";

for (const { name, run } of clusterContract) {
  test(name, async ({ rig }) => {
    const { url } = await rig.server();
    await run((identity) => connect({ ...identity, servers: url }));
  });
}
