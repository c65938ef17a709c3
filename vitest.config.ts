import { existsSync } from "node:fs";
import { defineConfig } from "vitest/config";

// Shared by every package, and run from that package's folder.
export default defineConfig({
  // Node 20 cannot parse `using`, so tests are lowered like the source.
  oxc: { target: "es2022" },
  test: {
    include: ["test/**/*.test.ts"],
    // Generous, because a timeout here only reports a hang: no test asserts on speed.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Tests import the built packages, and Node loads those as it would for a user.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    typecheck: {
      enabled: existsSync("test/tsconfig.json"),
      include: ["test/**/*.test-d.ts"],
      tsconfig: "test/tsconfig.json",
    },
  },
});
