import { type Rumour, sizeOf } from "./packet.js";

/** News that waits for a ride on a packet: the latest about each run. */
export class Rumours {
  readonly #waiting = new Map<string, { readonly rumour: Rumour; told: number }>();

  add(rumour: Rumour): void {
    this.#waiting.set(rumour[0], { rumour, told: 0 });
  }

  /** Loads the least told ones. One that has been told often enough to reach all `members` is dropped. */
  load(cargo: Cargo, members: number): void {
    const enough = 3 * Math.ceil(Math.log2(members + 1));
    for (const entry of [...this.#waiting.values()].sort((a, b) => a.told - b.told)) {
      if (!cargo.add(entry.rumour)) return;
      if (++entry.told >= enough) this.#waiting.delete(entry.rumour[0]);
    }
  }
}

/** The rumours in one packet. */
export class Cargo {
  readonly rumours: Rumour[] = [];

  constructor(private room: number) {}

  /** Whether it fitted. */
  add(rumour: Rumour): boolean {
    const bytes = sizeOf(rumour) + ",".length;
    if (bytes > this.room) return false;
    this.room -= bytes;
    this.rumours.push(rumour);
    return true;
  }
}
