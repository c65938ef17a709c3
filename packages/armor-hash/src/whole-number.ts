/** Throws unless `value` is a whole number from `min` to `max`. The bindings would wrap or round it silently. */
export function assertWholeNumber(name: string, value: number, min: number, max: number, advice = ""): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const got = typeof value === "number" ? value : `a value of type ${typeof value}`;
  throw new RangeError(`\`${name}\` must be a whole number from ${min} to ${max}, got ${got}.${advice}`);
}

export const MAX_UINT32 = 2 ** 32 - 1;
