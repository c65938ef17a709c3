// Dearer than a dropped, doubled or swapped letter, so that REDIS_PORT is not taken for REDIS_HOST.
const WRONG_LETTER = 1.5;
const LONG_WORD = 8;

/** The candidate that is most likely the same word as `word` but for a typo, if any is. Case does not count. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const allowed = word.length < LONG_WORD ? WRONG_LETTER : 2;
  return [...candidates]
    .filter((candidate) => Math.abs(candidate.length - word.length) <= allowed)
    .map((candidate) => ({ candidate, cost: distance(word.toUpperCase(), candidate.toUpperCase()) }))
    .filter(({ cost }) => cost <= allowed)
    .sort((a, b) => a.cost - b.cost)[0]?.candidate;
}

/** The cheapest way to edit `a` into `b`, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const costs: number[][] = [];
  const at = (i: number, j: number): number => costs[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = [];
    costs.push(row);
    for (let j = 0; j <= b.length; j++) {
      const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : WRONG_LETTER);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : replace;
      row.push(Math.min(i + j, at(i - 1, j) + 1, at(i, j - 1) + 1, replace, swap));
    }
  }
  return at(a.length, b.length);
}
