import { Effect, Exit } from "@keelson/effect-core";
import { alarm } from "../cell/alarms.js";
import type { Cell } from "../cell/cell.js";

/** What a stopping actor can be waited for. */
export type Step = "last messages" | "handler" | "interrupted handler" | "terminate" | "cleanup";

/** Bounds the waits of stopping actors: by each actor's own limit, by a kill, and by the system's deadline. */
export class Patience {
  private readonly exhausted = new Set<Step>();
  private readonly waits = new Map<() => void, { readonly cell: Cell; readonly step: Step }>();

  /**
   * Runs one step of stopping `cell`, and gives whether it ended in time. A step that overruns is interrupted, and not
   * waited for. Its failure is reported whenever it comes.
   */
  allow(
    cell: Cell,
    step: Step,
    effect: Effect<unknown, unknown>,
    onFailure: (exit: Exit.Failure<unknown, unknown>) => void,
  ): Effect<boolean> {
    return Effect.async((resume) => {
      const { alarms } = cell.host;
      const fiber = Effect.runFork(effect);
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
      this.waits.set(giveUp, { cell, step });
      if (this.exhausted.has(step)) giveUp();
      else alarms.set(deadline, cell.settings.shutdownTimeout);
    });
  }

  /** Ends the current waits for one actor. */
  lose(cell: Cell): void {
    for (const [giveUp, wait] of this.waits) if (wait.cell === cell) giveUp();
  }

  /** Ends all waits for these steps, now and later. */
  exhaust(...steps: readonly Step[]): void {
    for (const step of steps) this.exhausted.add(step);
    for (const [giveUp, { step }] of this.waits) if (this.exhausted.has(step)) giveUp();
  }
}
