export * from "vitest";
export { type EffectTest, type EffectTests, it, type LayerOptions, layer } from "./it.js";
