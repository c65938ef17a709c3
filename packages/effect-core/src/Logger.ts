import { makeKey, type Reference } from "./context/tag.js";
import { changeServices } from "./effect/services.js";
import type { LogLevel } from "./LogLevel.js";
import { type Layer, settingLayer } from "./layer/layer.js";
import {
  ANNOTATIONS,
  defaultLogger,
  LOGGERS,
  type LogEntry,
  type Logger,
  loggersOf,
  MINIMUM_LEVEL,
} from "./logging/write.js";
import { dual } from "./runtime/dual.js";
import { pretty as describe, framesOf } from "./runtime/pretty.js";
import type { Effect } from "./runtime/primitive.js";
import { oneLine, show, toJson } from "./runtime/values.js";

export { defaultLogger, type LogEntry, type Logger } from "./logging/write.js";

/** Makes a logger. If `log` throws, the program and the other loggers go on. */
export const make = (log: (entry: LogEntry) => void): Logger => ({ log });

/** An entry as one line of JSON, whatever values it holds. */
export function formatJson({ message, logLevel, date, cause, annotations, fiberId, span }: LogEntry): string {
  const record = {
    message: toJson(message.length === 1 ? message[0] : message),
    stack: framesOf(message).join("\n") || undefined,
    logLevel: logLevel.label,
    timestamp: date.toISOString(),
    cause: cause._tag === "Empty" ? undefined : describe(cause),
    annotations: toJson(Object.fromEntries(annotations)),
    fiberId: fiberId === undefined ? undefined : `#${fiberId}`,
    traceId: span?.traceId,
    spanId: span?.spanId,
  };
  return oneLine(JSON.stringify(record));
}

const changeLoggers = (change: (loggers: readonly Logger[]) => readonly Logger[]): Layer<never> =>
  settingLayer((services) => services.add(LOGGERS, [...new Set(change(loggersOf(services)))]));

/** Logs to one more logger. */
export const add = (logger: Logger): Layer<never> => changeLoggers((loggers) => [...loggers, logger]);

/** Stops logging to a logger. */
export const remove = (logger: Logger): Layer<never> =>
  changeLoggers((loggers) => loggers.filter((each) => each !== logger));

/** Logs to `that` instead of `self`, which is usually `Logger.defaultLogger`. */
export const replace: {
  (that: Logger): (self: Logger) => Layer<never>;
  (self: Logger, that: Logger): Layer<never>;
} = /* @__PURE__ */ dual(2, (self, that) =>
  changeLoggers((loggers) => [...loggers.filter((each) => each !== self), that]),
);

/** Logs a line of JSON an entry to standard output, instead of the readable default. */
export const json: Layer<never> = /* @__PURE__ */ replace(defaultLogger, {
  log: (entry) => console.log(formatJson(entry)),
});

const COLOURS: Readonly<Record<string, number>> = { TRACE: 90, DEBUG: 34, INFO: 32, WARN: 33, ERROR: 31, FATAL: 41 };

function formatPretty({ message, logLevel: { label }, date, cause, annotations, fiberId }: LogEntry): string {
  const time = `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, "0")}`;
  const coloured = globalThis.process?.stdout?.isTTY && !process.env.NO_COLOR;
  const level = coloured ? `\u001b[${COLOURS[label] ?? 0}m${label}\u001b[0m` : label;
  const [first = "", ...more] = message.map(show);
  const details = [
    ...more,
    ...framesOf(message),
    ...(cause._tag === "Empty" ? [] : describe(cause).split("\n")),
    ...Array.from(annotations, ([key, value]) => `${key}: ${show(value)}`),
  ];
  const headline = `[${time}] ${level}${fiberId === undefined ? "" : ` (#${fiberId})`}: ${oneLine(first)}`;
  return [headline, ...details.map(oneLine)].join("\n  ");
}

/** Logs for a person at a terminal: the local time, the level in colour, and a line for each further value and field. */
export const pretty: Layer<never> = /* @__PURE__ */ replace(defaultLogger, {
  log: (entry) => console.log(formatPretty(entry)),
});

/** Drops entries below a level. The default is `Info`. */
export const minimumLogLevel = (level: LogLevel): Layer<never> =>
  settingLayer((services) => services.add(MINIMUM_LEVEL, level));

/** Drops the effect's entries below a level. */
export const withMinimumLogLevel: {
  (level: LogLevel): <A, E, R>(self: Effect<A, E, R>) => Effect<A, E, R>;
  <A, E, R>(self: Effect<A, E, R>, level: LogLevel): Effect<A, E, R>;
} = /* @__PURE__ */ dual(2, (self, level) => changeServices(self, (services) => services.add(MINIMUM_LEVEL, level)));

/** The fields that `annotateLogs` has added, for code that carries them elsewhere. */
export const CurrentAnnotations: Reference<
  ReadonlyMap<string, unknown>,
  ReadonlyMap<string, unknown>
> = /* @__PURE__ */ makeKey(ANNOTATIONS, () => new Map());

/** The loggers in use, for code that wraps them. */
export const CurrentLoggers: Reference<readonly Logger[], readonly Logger[]> = /* @__PURE__ */ makeKey(LOGGERS, () => [
  defaultLogger,
]);
