import { makeKey, type Reference } from "./context/tag.js";
import { map } from "./effect/compose.js";
import type { Effect } from "./runtime/primitive.js";

type Method = "log" | "info" | "debug" | "warn" | "error";

/** Where a program's own output goes, as opposed to its logs. */
export interface Console extends Readonly<Record<Method, (...values: unknown[]) => void>> {}

/** The console in use: the global one unless another is provided. */
export const Console: Reference<Console, Console> = /* @__PURE__ */ makeKey("@keelson/Console", () => console);

const printer =
  (method: Method) =>
  (...values: readonly unknown[]): Effect<void> =>
    map(Console, (target) => target[method](...values));

type Print = (...values: readonly unknown[]) => Effect<void>;

/** `console.log` as an effect. */
export const log: Print = /* @__PURE__ */ printer("log");
/** `console.info` as an effect. */
export const info: Print = /* @__PURE__ */ printer("info");
/** `console.debug` as an effect. */
export const debug: Print = /* @__PURE__ */ printer("debug");
/** `console.warn` as an effect. */
export const warn: Print = /* @__PURE__ */ printer("warn");
/** `console.error` as an effect. */
export const error: Print = /* @__PURE__ */ printer("error");
