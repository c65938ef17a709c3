/** A span of time: never negative, possibly infinite. */
export interface Duration {
  readonly _tag: "Duration";
  readonly millis: number;
}

type Singular = "nano" | "micro" | "milli" | "second" | "minute" | "hour" | "day" | "week";

export type Unit = Singular | `${Singular}s`;

/** A `Duration`, a number of milliseconds, a bigint of nanoseconds, or text such as `"2 seconds"`. */
export type DurationInput = Duration | number | bigint | `${number} ${Unit}`;

const MILLIS_PER: Readonly<Record<Singular, number>> = {
  nano: 1e-6,
  micro: 1e-3,
  milli: 1,
  second: 1e3,
  minute: 6e4,
  hour: 36e5,
  day: 864e5,
  week: 6048e5,
};

function parse(input: DurationInput): number | undefined {
  if (typeof input === "number") return input;
  if (typeof input === "bigint") return Number(input) / 1e6;
  if (typeof input !== "string") return input?.millis;
  const [, amount, unit] = /^(\S+)\s+([a-z]+?)s?$/.exec(input) ?? [];
  return Number(amount) * MILLIS_PER[unit as Singular];
}

/** The length in milliseconds. A negative one counts as 0; `NaN` and unreadable text throw a `RangeError`. */
export function toMillis(input: DurationInput): number {
  const value = parse(input);
  if (typeof value === "number" && !Number.isNaN(value)) return Math.max(0, value);
  throw new RangeError(`"${String(input)}" is not a duration. Give milliseconds, or text such as "2 seconds".`);
}

/** The length in seconds. */
export const toSeconds = (input: DurationInput): number => toMillis(input) / MILLIS_PER.second;

/** Any form of duration as a `Duration`. */
export const decode = (input: DurationInput): Duration => ({ _tag: "Duration", millis: toMillis(input) });

export const millis = (amount: number): Duration => decode(amount);
export const seconds = (amount: number): Duration => decode(amount * MILLIS_PER.second);
export const minutes = (amount: number): Duration => decode(amount * MILLIS_PER.minute);
export const hours = (amount: number): Duration => decode(amount * MILLIS_PER.hour);
export const days = (amount: number): Duration => decode(amount * MILLIS_PER.day);
export const weeks = (amount: number): Duration => decode(amount * MILLIS_PER.week);

export const zero: Duration = /* @__PURE__ */ decode(0);

/** A sleep or timeout of this length never fires. */
export const infinity: Duration = /* @__PURE__ */ decode(Number.POSITIVE_INFINITY);
