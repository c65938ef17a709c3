import type { Fiber } from "@keelson/effect-core";
import type { Cell } from "../cell/cell.js";

/** The children of one incarnation, or a system's top-level actors: a list linked through the cells, in start order. */
export class Family {
  size = 0;
  youngest: Cell | undefined = undefined;
  /** Its members are being stopped, and it takes no more. */
  closed = false;
  /** Restarts under way, which end with the family. */
  restarts: Set<Fiber.Fiber<void>> | undefined = undefined;

  constructor(readonly parent: Cell | undefined) {}

  add(cell: Cell): void {
    cell.older = this.youngest;
    if (this.youngest) this.youngest.younger = cell;
    this.youngest = cell;
    this.size++;
  }

  remove(cell: Cell): void {
    if (cell.older) cell.older.younger = cell.younger;
    if (cell.younger) cell.younger.older = cell.older;
    else this.youngest = cell.older;
    cell.older = cell.younger = undefined;
    this.size--;
  }

  members(): Cell[] {
    const cells: Cell[] = [];
    for (let cell = this.youngest; cell; cell = cell.older) cells.push(cell);
    return cells.reverse();
  }

  /** Visits every actor below, each before its children. */
  walk(visit: (cell: Cell, depth: number) => void): void {
    const todo = this.members()
      .reverse()
      .map((cell): [Cell, number] => [cell, 0]);
    for (let next = todo.pop(); next; next = todo.pop()) {
      const [cell, depth] = next;
      visit(cell, depth);
      for (let child = cell.incarnation?.family?.youngest; child; child = child.older) todo.push([child, depth + 1]);
    }
  }
}
