// biome-ignore-all lint/suspicious/noRedeclare: a type and a module may share a name
import * as Context from "./Context.js";
import * as Effect from "./Effect.js";
import * as Layer from "./Layer.js";
import * as Scope from "./Scope.js";

// These four are both a module and its main type, so that signatures can say `Context<R>` for `Context.Context<R>`.
type Context<R = never> = Context.Context<R>;
type Effect<A, E = never, R = never> = Effect.Effect<A, E, R>;
type Layer<Out, E = never, In = never> = Layer.Layer<Out, E, In>;
type Scope = Scope.Scope;

export { type AsyncBatcher, type BatcherOptions, createBatcher } from "./async/batcher.js";
export { type AsyncCache, type CacheOptions, createCache } from "./async/cache.js";
export { abortWith, performEffect, withEffectHandler } from "./async/handlers.js";
export { type AsyncQueue, createQueue, type QueueOptions } from "./async/queue.js";
export { type Retry, type RetryOptions, withRetry } from "./async/retry.js";
export { runEffect, withSignal } from "./async/run.js";
export { defer, onFailure, spawn, type Task, withScope } from "./async/scope.js";
export { type AsyncSemaphore, createSemaphore } from "./async/semaphore.js";
export {
  annotateLogs,
  log,
  mapConcurrent,
  now,
  sleep,
  untilCancelled,
  withLayer,
  withRace,
  withSpan,
  withTimeout,
} from "./async/wrappers.js";
export * as Batcher from "./Batcher.js";
export * as Cache from "./Cache.js";
export * as Cause from "./Cause.js";
export * as Clock from "./Clock.js";
export * as Console from "./Console.js";
export { emptyContext } from "./context/context.js";
export * as Data from "./Data.js";
export * as Deferred from "./Deferred.js";
export * as Duration from "./Duration.js";
export * as Either from "./Either.js";
export * as ExecutionStrategy from "./ExecutionStrategy.js";
export * as Exit from "./Exit.js";
export type { Body } from "./effect/from-async.js";
export * as Fiber from "./Fiber.js";
export * as Function from "./Function.js";
export { absurd, flow, identity, pipe } from "./Function.js";
export { type Abortive, defineEffect, type FireAndForget, type Resumable } from "./handlers/definition.js";
export * as Logger from "./Logger.js";
export * as LogLevel from "./LogLevel.js";
export * as ManagedRuntime from "./ManagedRuntime.js";
export * as Match from "./Match.js";
export * as Option from "./Option.js";
export * as PubSub from "./PubSub.js";
export * as Queue from "./Queue.js";
export * as Ref from "./Ref.js";
export * as Runtime from "./Runtime.js";
export { TimeoutException } from "./runtime/exceptions.js";
export * as Schedule from "./Schedule.js";
export * as Scheduler from "./Scheduler.js";
export * as TestClock from "./TestClock.js";
export * as Tracer from "./Tracer.js";
export { Context, Effect, Layer, Scope };
