// Node spends about half a millisecond on each module that it loads, so for Node the compiled files are joined into one.
// Bundlers, which can drop more from separate files, and browsers get the compiler's output as it is.
import { readdirSync, readFileSync } from "node:fs";

const entries = readdirSync("src")
  .filter((file) => file.endsWith(".ts") && file !== "index.ts")
  .map((file) => `dist/${file.replace(/ts$/, "js")}`);

// The root is copied, not bundled: `Effect.map` is faster on a real module namespace than on an imitation of one.
const copyRoot = {
  name: "copy-root",
  generateBundle() {
    const source = readFileSync("dist/index.js", "utf8").replace(/\/\/# sourceMappingURL.*/, "");
    this.emitFile({ type: "asset", fileName: "index.js", source });
  },
};

export default {
  input: entries,
  external: /^node:/,
  plugins: [copyRoot],
  preserveEntrySignatures: "strict",
  output: {
    dir: "dist/node",
    chunkFileNames: "[name].js",
    minifyInternalExports: false,
    manualChunks: (id) => (id.endsWith("node.js") ? undefined : "runtime"),
  },
};
