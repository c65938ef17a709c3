import { assertWholeNumber, MAX_UINT32 } from "./whole-number.js";

/** What hashing may take from the process. */
export interface HashingLimits {
  /** KiB that the hashes in flight may use together, and so the most for any one. Default 262,144 (256 MiB). */
  readonly memoryBudget: number;
  /** Hashes in flight. The default, and the most, is one less than the size of Node's thread pool. */
  readonly concurrency: number;
  /** Calls that may wait for their turn. Default 256. */
  readonly queue: number;
  /** The longest password, in bytes of NFC UTF-8. Default 1,024. */
  readonly maxPasswordBytes: number;
  /** The most Argon2 passes. Default 32. */
  readonly maxTimeCost: number;
  /** The highest bcrypt cost; each step doubles the time. Default 16. */
  readonly maxBcryptCost: number;
}

/** Reads the variable as libuv does: text that is no number gives one thread, and a negative number wraps around. */
function threadPoolSize(setting = "4"): number {
  const threads = Number.parseInt(setting, 10) || 1;
  return threads < 0 ? 1024 : Math.min(threads, 1024);
}

// One thread stays free for `fs`, `dns` and `zlib`, unless the pool has only one.
const MAX_CONCURRENCY = Math.max(1, threadPoolSize(process.env.UV_THREADPOOL_SIZE) - 1);

const RANGES: Record<keyof HashingLimits, readonly [min: number, max: number, advice?: string]> = {
  memoryBudget: [8, MAX_UINT32],
  concurrency: [1, MAX_CONCURRENCY, " To allow more, start Node with a larger UV_THREADPOOL_SIZE."],
  queue: [0, MAX_UINT32],
  maxPasswordBytes: [1, MAX_UINT32],
  maxTimeCost: [1, MAX_UINT32],
  maxBcryptCost: [4, 31],
};

export let limits: HashingLimits = Object.freeze({
  memoryBudget: 262_144,
  concurrency: MAX_CONCURRENCY,
  queue: 256,
  maxPasswordBytes: 1024,
  maxTimeCost: 32,
  maxBcryptCost: 16,
});

/**
 * Changes the given limits and returns all that are now in force. They are shared by every caller, because the memory
 * and threads that they protect are.
 */
export function configureHashing(
  changes: { readonly [Name in keyof HashingLimits]?: number | undefined } = {},
): HashingLimits {
  const next = { ...limits };
  for (const [name, value] of Object.entries(changes)) {
    if (!isLimit(name)) {
      throw new TypeError(`There is no hashing limit "${name}". Choose from: ${Object.keys(RANGES).join(", ")}.`);
    }
    if (value === undefined) continue;
    assertWholeNumber(name, value, ...RANGES[name]);
    next[name] = value;
  }
  limits = Object.freeze(next);
  return limits;
}

function isLimit(name: string): name is keyof HashingLimits {
  return Object.hasOwn(RANGES, name);
}
