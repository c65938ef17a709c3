import { setNewest } from "./collections.js";

const MOST_SENDERS = 4096;
const REORDERING = 16;

interface Window {
  /** Counts up to this one are refused. */
  floor: number;
  readonly seen: number[];
}

/** Lets each packet through once. One that sixteen later packets of its sender have overtaken counts as seen. */
export class ReplayGuard {
  readonly #windows = new Map<string, Window>();

  admits(sender: string, count: number): boolean {
    const window = this.#windows.get(sender) ?? { floor: -1, seen: [] };
    if (count <= window.floor || window.seen.includes(count)) return false;
    window.seen.push(count);
    window.seen.sort((a, b) => b - a);
    if (window.seen.length > REORDERING) window.floor = window.seen.pop() ?? window.floor;
    setNewest(this.#windows, sender, window, MOST_SENDERS);
    return true;
  }
}
