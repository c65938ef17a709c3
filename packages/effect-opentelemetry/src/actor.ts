export * as ActorMetrics from "./ActorMetrics.js";
