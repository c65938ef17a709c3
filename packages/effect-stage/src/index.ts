export type { Dispatcher, DispatcherOptions, Subscriber } from "./dispatch/dispatcher.js";
export { SubscriptionError } from "./errors.js";
export type {
  CancelMode,
  DemandMode,
  DiscardReason,
  ProducerOptions,
  StageOptions,
  SubscriptionOptions,
} from "./options.js";
export type { StageRef, SubscriptionRef } from "./protocol.js";
export type { BatchOptions } from "./stages/batching.js";
export { Consumer, type ConsumerCallbacks } from "./stages/consumer.js";
export { ConsumerSupervisor, type WorkerSpec } from "./stages/consumer-supervisor.js";
export type { Source, StageStats } from "./stages/handle.js";
export { Producer, type ProducerCallbacks } from "./stages/producer.js";
export { ProducerConsumer, type ProducerConsumerCallbacks } from "./stages/producer-consumer.js";
export type { ReadOptions } from "./stages/reader.js";
