import { createMemoryNetwork } from "@keelson/effect-cluster";
import { clusterContract } from "@keelson/effect-cluster/contract";
import { describe, it } from "vitest";

describe("in memory", () => {
  it.each(clusterContract)("$name", ({ run }) => {
    const network = createMemoryNetwork();
    return run((identity) => network.connect(identity));
  });
});
