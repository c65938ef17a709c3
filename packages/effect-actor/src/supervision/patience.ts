import { Effect, Exit } from "@keelson/effect-core";
import { alarm } from "../cell/alarms.js";
import type { Cell } from "../cell/cell.js";

/** Bounds the waits of stopping actors: by each actor's own limit, by a kill, and by the system's deadline. */
export class Patience {
  private exhausted = false;
  private readonly waits = new Map<() => void, Cell>();

  /**
   * Runs one step of stopping `cell`, and gives whether it ended in time. A step that overruns is interrupted, and not
   * waited for. Its failure is reported whenever it comes.
   */
  allow(
    cell: Cell,
    step: Effect<unknown, unknown>,
    onFailure: (exit: Exit.Failure<unknown, unknown>) => void,
  ): Effect<boolean> {
    return Effect.async((resume) => {
      const { alarms } = cell.host;
      const fiber = Effect.runFork(step);
      const giveUp = (): void => {
        finish(false);
        fiber.unsafeInterrupt();
      };
      const deadline = alarm(() => cell.host.queue.soon(giveUp));
      const finish = (inTime: boolean): void => {
        this.waits.delete(giveUp);
        alarms.clear(deadline);
        resume(Effect.succeed(inTime));
      };
      fiber.addObserver((exit) => {
        if (Exit.isFailure(exit)) onFailure(exit);
        finish(true);
      });
      if (fiber.unsafePoll()) return;
      this.waits.set(giveUp, cell);
      if (this.exhausted) giveUp();
      else alarms.set(deadline, cell.settings.shutdownTimeout);
    });
  }

  /** Ends the current waits for one actor. */
  lose(cell: Cell): void {
    for (const [giveUp, waitedFor] of this.waits) if (waitedFor === cell) giveUp();
  }

  /** Ends all waits, now and later. */
  exhaust(): void {
    this.exhausted = true;
    for (const giveUp of this.waits.keys()) giveUp();
  }
}
