import type { Cell } from "../cell/cell.js";

/** Named sets of actors. A member stays across restarts, and leaves when it stops for good. */
export class Groups {
  private readonly byName = new Map<string, Set<Cell>>();

  join(group: string, cell: Cell): void {
    const ties = cell.tie();
    if (ties.buried) return;
    ties.groups = (ties.groups ?? new Set<string>()).add(group);
    this.byName.set(group, (this.byName.get(group) ?? new Set<Cell>()).add(cell));
  }

  leave(group: string, cell: Cell): void {
    const members = this.byName.get(group);
    cell.ties?.groups?.delete(group);
    if (members?.delete(cell) && members.size === 0) this.byName.delete(group);
  }

  members(group: string): Cell[] {
    return [...(this.byName.get(group) ?? [])];
  }
}
