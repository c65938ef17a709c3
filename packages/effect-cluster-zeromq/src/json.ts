// The edge between JSON from the network and typed messages.

/** The fields of the object in `bytes`, which has none if it is anything else. */
export function readObject(bytes: Buffer): Readonly<Record<string, unknown>> {
  try {
    return Object(JSON.parse(bytes.toString()));
  } catch {
    return {};
  }
}

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export const isBootId = (value: unknown): value is string => typeof value === "string" && /^[\w-]{1,16}$/.test(value);
