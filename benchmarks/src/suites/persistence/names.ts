export const WORK = {
  actors: "100 busy actors (ns per command)",
  keyed: "100 busy actors, with idempotency keys (ns per command)",
  oneByOne: "plain driver, one transaction each (ns per command)",
  batched: "plain driver, 100 in a transaction (ns per command)",
  shortTime: "recovering 100,000 events (ns per event)",
  longTime: "recovering 1,000,000 events (ns per event)",
  shortHeap: "recovering 100,000 events (peak live heap, KiB)",
  longHeap: "recovering 1,000,000 events (peak live heap, KiB)",
} as const;
