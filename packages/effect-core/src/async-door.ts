export { abortWith, performEffect, withEffectHandler } from "./async/handlers.js";
export { runEffect, withSignal } from "./async/run.js";
export { defer, spawn, type Task, withScope } from "./async/scope.js";
export {
  annotateLogs,
  log,
  mapConcurrent,
  type RetryOptions,
  sleep,
  withLayer,
  withRetry,
  withSpan,
  withTimeout,
} from "./async/wrappers.js";
export { emptyContext } from "./context/context.js";
export type { Body } from "./effect/from-async.js";
export { type Abortive, defineEffect, type FireAndForget, type Resumable } from "./handlers/definition.js";
