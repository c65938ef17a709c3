import * as LogLevel from "../LogLevel.js";
import { ANNOTATIONS, annotationsOf, isLogged, type LogSource, write } from "../logging/write.js";
import { type Cause, empty, sequential } from "../runtime/cause.js";
import { dual } from "../runtime/dual.js";
import { type Effect, isEffect, unit, withFiber } from "../runtime/primitive.js";
import type { Services } from "../runtime/services.js";
import { changeServices } from "./services.js";

const CAUSE_FIELDS = /* @__PURE__ */ new Map([
  ["Fail", "error"],
  ["Die", "defect"],
  ["Interrupt", "reason"],
  ["Sequential", "left"],
  ["Parallel", "left"],
]);

function isCause(value: unknown): value is Cause<unknown> {
  const field = CAUSE_FIELDS.get((value as Cause<unknown> | undefined)?._tag as string);
  return value === empty || (field !== undefined && field in (value as object));
}

export function logValues(source: LogSource, level: LogLevel.LogLevel, values: readonly unknown[]): void {
  if (!isLogged(source.services, level)) return;
  const message = values.filter((value) => !isCause(value));
  write(source, level, message, values.filter(isCause).reduce(sequential, empty));
}

/** Logs values at a level. A `Cause` among them becomes the entry's cause. */
export const logWithLevel = (level: LogLevel.LogLevel, ...values: readonly unknown[]): Effect<void> =>
  withFiber((fiber) => {
    logValues(fiber, level, values);
    return unit;
  });

type Log = (...values: readonly unknown[]) => Effect<void>;

/** Logs at the level `Trace`. */
export const logTrace: Log = (...values) => logWithLevel(LogLevel.Trace, ...values);
/** Logs at the level `Debug`. */
export const logDebug: Log = (...values) => logWithLevel(LogLevel.Debug, ...values);
/** Logs at the level `Info`, the lowest that shows by default. */
export const logInfo: Log = (...values) => logWithLevel(LogLevel.Info, ...values);
/** Logs at the level `Warning`. */
export const logWarning: Log = (...values) => logWithLevel(LogLevel.Warning, ...values);
/** Logs at the level `Error`. */
export const logError: Log = (...values) => logWithLevel(LogLevel.Error, ...values);
/** Logs at the level `Fatal`. */
export const logFatal: Log = (...values) => logWithLevel(LogLevel.Fatal, ...values);

export type Annotations = Readonly<Record<string, unknown>>;

export const annotate = (services: Services, key: string | Annotations, value: unknown): Services =>
  services.add(
    ANNOTATIONS,
    new Map([...annotationsOf(services), ...(typeof key === "string" ? [[key, value] as const] : Object.entries(key))]),
  );

/** Adds fields to everything that the effect logs, in its fibers and async functions too. */
export const annotateLogs: {
  (key: string, value: unknown): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R>;
  (values: Annotations): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R>;
  <A, E, R>(self: Effect<A, E, R>, values: Annotations): Effect<A, E, R>;
  <A, E, R>(self: Effect<A, E, R>, key: string, value: unknown): Effect<A, E, R>;
} = /* @__PURE__ */ dual(isEffect, (self, key, value) =>
  changeServices(self, (services) => annotate(services, key, value)),
);
