import { Effect } from "@keelson/effect-core";
import type { Address } from "../cell/address.js";
import type { Cell } from "../cell/cell.js";
import type { IdleTimer } from "../cell/timers.js";
import type { TerminationReason } from "../messages.js";
import type { Link, Party } from "./links.js";
import type { RestartBudget } from "./restart-budget.js";

/** The parts of a cell that most actors never need. Keeping them apart keeps an idle actor small. */
export class Ties {
  /** Each is called once, when the actor is gone for good. */
  watchers: Set<(reason: TerminationReason) => void> | undefined = undefined;
  links: Map<Party, readonly Link[]> | undefined = undefined;
  /** Where the exit signal began that is crashing it now, and where its last few ends did. */
  struckBy: string | undefined = undefined;
  origins: readonly string[] | undefined = undefined;
  groups: Set<string> | undefined = undefined;
  budget: RestartBudget | undefined = undefined;
  restarts = 0;
  idle: IdleTimer | undefined = undefined;
  passivation: IdleTimer | undefined = undefined;
  /** The id of an entity, or of an actor that another system began. */
  fixedId: string | undefined = undefined;
  entityKey: string | undefined = undefined;
  /** Where its refs lead since it moved. */
  forward: Address | undefined = undefined;
  /** The earlier cell of the same entity, while that is still stopping. */
  predecessor: Cell | undefined = undefined;
  /** The current incarnation is being wound up. */
  retiring = false;
  /** The links have been told of the end that is under way. */
  announced = false;
  killed = false;
  buried = false;
  private waiters: Set<() => void> | undefined = undefined;

  watch(watcher: (reason: TerminationReason) => void): void {
    this.watchers ??= new Set();
    this.watchers.add(watcher);
  }

  /** Called when the cell has done all that it can for now. */
  rested(cell: Cell): void {
    if (cell.current === undefined) {
      this.idle?.touch();
      this.passivation?.touch();
    }
    this.changed();
  }

  /** Makes those who wait look at the cell again. */
  changed(): void {
    if (this.waiters) for (const waiter of this.waiters) waiter();
  }

  /** Waits until something is true of the cell. */
  until(holds: () => boolean): Effect<void> {
    return Effect.async((resume) => {
      if (holds()) return resume(Effect.void);
      const waiter = (): void => {
        if (!holds()) return;
        this.waiters?.delete(waiter);
        resume(Effect.void);
      };
      this.waiters ??= new Set();
      this.waiters.add(waiter);
      return Effect.sync(() => void this.waiters?.delete(waiter));
    });
  }
}
