import type { Reading } from "../reading.js";
import type { Bounds, Lengths, ScalarRule } from "../schema.js";
import { parseDuration } from "./duration.js";
import { schemeOf } from "./url.js";

// `Number` alone also takes "0x10", "0b1" and "Infinity".
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d+$/;
const EMAIL = /^[^\s@<>,;:]+@(?:[\p{L}\p{M}\d-]+\.)+[\p{L}\p{M}\d-]{2,}$/u;
const TRUE = /^(?:true|yes|on|1)$/i;
const FALSE = /^(?:false|no|off|0)$/i;

/** What a rule takes, in words that follow "must be". */
export function expectation(rule: ScalarRule): string {
  switch (rule.type) {
    case "string":
      return rule.enum ? `one of ${rule.enum.join(", ")}` : "text";
    case "url":
      return `a URL that starts with ${(rule.protocols ?? ["scheme"]).map((name) => `${bare(name)}://`).join(" or ")}`;
    case "email":
      return "an email address";
    case "number":
      return "a decimal number";
    case "integer":
      return "a whole number";
    case "port":
      return "a port number from 0 to 65535";
    case "duration":
      return "a duration with a unit, such as 500ms, 30s or 1h30m";
    case "boolean":
      return "true or false (also 1/0, yes/no, on/off)";
  }
}

export function readScalar(rule: ScalarRule, text: string): Reading {
  // Spaces are part of free text, and noise around anything else.
  const value = parse(rule, rule.type === "string" && !rule.enum ? text : text.trim());
  if (value === undefined) return { fault: `must be ${expectation(rule)}` };
  const fault = brokenLimit(rule, value);
  return fault ? { fault } : { value };
}

function parse(rule: ScalarRule, text: string): string | number | boolean | undefined {
  const number = Number(text);
  switch (rule.type) {
    case "string":
      return !rule.enum || rule.enum.includes(text) ? text : undefined;
    case "url": {
      const scheme = schemeOf(text);
      return scheme && (rule.protocols?.map(bare).includes(scheme) ?? true) ? text : undefined;
    }
    case "email":
      return EMAIL.test(text) ? text : undefined;
    case "number":
      return DECIMAL.test(text) && Number.isFinite(number) ? number : undefined;
    case "integer":
      return WHOLE.test(text) && Number.isSafeInteger(number) ? number : undefined;
    case "port":
      return /^\d+$/.test(text) && number <= 65_535 ? number : undefined;
    case "duration":
      return parseDuration(text);
    case "boolean":
      return TRUE.test(text) || (FALSE.test(text) ? false : undefined);
  }
}

function brokenLimit(rule: ScalarRule & Bounds & Lengths, value: string | number | boolean): string | undefined {
  if (typeof value === "string") return brokenLength(rule, [...value].length, "character");
  if (typeof value === "boolean") return undefined;
  const unit = rule.type === "duration" ? "ms" : "";
  if (rule.min !== undefined && value < rule.min) return `must be at least ${rule.min}${unit}`;
  if (rule.max !== undefined && value > rule.max) return `must be at most ${rule.max}${unit}`;
  return undefined;
}

export function brokenLength({ minLength, maxLength }: Lengths, length: number, noun: string): string | undefined {
  const counted = (count: number): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  if (minLength !== undefined && length < minLength) return `must have at least ${counted(minLength)}`;
  if (maxLength !== undefined && length > maxLength) return `must have at most ${counted(maxLength)}`;
  return undefined;
}

/** "https" for "https", for "https:" as `URL` writes it, and for "https://". */
function bare(protocol: string): string {
  return protocol.replace(/:\/*$/, "").toLowerCase();
}
