// Log entries, and the loggers that they go to.

import { Info, type LogLevel, Warning } from "../LogLevel.js";
import type { Cause } from "../runtime/cause.js";
import { clockOf } from "../runtime/clock.js";
import { notify } from "../runtime/notify.js";
import { framesOf, pretty } from "../runtime/pretty.js";
import type { Services } from "../runtime/services.js";
import { oneLine, show } from "../runtime/values.js";
import type { Span, Tracer } from "./span.js";

/** What a logger receives. */
export interface LogEntry {
  readonly logLevel: LogLevel;
  /** The values that were logged, except causes. */
  readonly message: readonly unknown[];
  /** The causes among the logged values, joined; `Cause.empty` if there were none. */
  readonly cause: Cause<unknown>;
  readonly annotations: ReadonlyMap<string, unknown>;
  readonly date: Date;
  /** Absent when the entry comes from an async function. */
  readonly fiberId: number | undefined;
  /** The current span, if a tracer is in use. */
  readonly span: Span | undefined;
}

/** Somewhere for log entries to go. */
export interface Logger {
  log(entry: LogEntry): void;
}

/** A fiber, or a context. */
export interface LogSource {
  readonly services: Services;
  readonly id?: number;
}

export const LOGGERS = "@keelson/Loggers";
export const MINIMUM_LEVEL = "@keelson/MinimumLogLevel";
export const ANNOTATIONS = "@keelson/LogAnnotations";
export const SPAN = "@keelson/Span";
export const TRACER = "@keelson/Tracer";

/** The innermost span among the services, or else the one that the tracer knows to be current. */
export const spanOf = (services: Services): Span | undefined =>
  services.get<Span | undefined>(SPAN, undefined) ?? services.get<Tracer | undefined>(TRACER, undefined)?.current?.();

function annotation([key, value]: readonly [string, unknown]): string {
  const quote = (text: string): string => (/^[^\s"=]+$/.test(text) ? text : JSON.stringify(text));
  return `${quote(key)}=${typeof value === "string" ? quote(value) : show(value)}`;
}

/** One readable line an entry, with any stack and cause indented below it. Warnings and worse go to standard error. */
export const defaultLogger: Logger = {
  log({ date, logLevel, message, annotations, cause }) {
    const parts = [date.toISOString(), logLevel.label, ...message.map(show), ...Array.from(annotations, annotation)];
    const lines = [parts.join(" "), ...framesOf(message), ...(cause._tag === "Empty" ? [] : pretty(cause).split("\n"))];
    console[logLevel.ordinal < Warning.ordinal ? "log" : "error"](lines.map(oneLine).join("\n    "));
  },
};

export const loggersOf = (services: Services): readonly Logger[] => services.get(LOGGERS, [defaultLogger]);

export const annotationsOf = (services: Services): ReadonlyMap<string, unknown> => services.get(ANNOTATIONS, new Map());

export const isLogged = (services: Services, level: LogLevel): boolean =>
  level.ordinal >= services.get(MINIMUM_LEVEL, Info).ordinal;

/** Never throws: a broken logger must not break the program, nor silence the other loggers. */
export function write(source: LogSource, logLevel: LogLevel, message: readonly unknown[], cause: Cause<unknown>): void {
  const { services, id } = source;
  if (!isLogged(services, logLevel)) return;
  const entry: LogEntry = {
    logLevel,
    message,
    cause,
    annotations: annotationsOf(services),
    date: new Date(clockOf(services).now()),
    fiberId: id,
    span: spanOf(services),
  };
  for (const logger of loggersOf(services))
    notify(logger.log.bind(logger), entry, (error) => console.error("A logger threw.", error));
}
