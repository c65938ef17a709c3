/** Gives a number from 0 up to, but not including, 1. */
export type Random = () => number;

export function shuffled<Item>(items: Iterable<Item>, random: Random): Item[] {
  const result: Item[] = [];
  for (const item of items) {
    const at = Math.floor(random() * (result.length + 1));
    result.push(result[at] ?? item);
    result[at] = item;
  }
  return result;
}

/** Sets a key of a map that keeps only the `most` that were set last. */
export function setNewest<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, most: number): void {
  map.delete(key);
  map.set(key, value);
  for (const oldest of map.keys()) {
    if (map.size <= most) break;
    map.delete(oldest);
  }
}
