import { reportDefects } from "../logging/report.js";
import { Group } from "../owners/group.js";
import { type Cause, empty, parallel } from "../runtime/cause.js";
import { dual } from "../runtime/dual.js";
import { IllegalArgumentException } from "../runtime/exceptions.js";
import type { AnyExit } from "../runtime/exit.js";
import type { FiberRuntime } from "../runtime/fiber.js";
import { type AnyEffect, type Effect, suspend, wait } from "../runtime/primitive.js";
import { interruptible } from "./interruption.js";

/** The cause to fail with, or `undefined` to keep waiting. `losses` has a place for each runner that has failed. */
type Verdict = (latest: Cause<unknown>, losses: readonly Cause<unknown>[], left: number) => Cause<unknown> | undefined;

class Race extends Group {
  private readonly losses: Cause<unknown>[] = [];

  constructor(
    parent: FiberRuntime,
    private left: number,
    private readonly verdict: Verdict,
  ) {
    super(parent);
  }

  /** Starts the runners in order, until the race is decided. */
  start(runners: readonly AnyEffect[]): void {
    for (let slot = 0; slot < runners.length && this.outcome === undefined; slot++) {
      this.add(slot, runners[slot] as AnyEffect).start();
    }
  }

  protected memberEnded(slot: number, exit: AnyExit): void {
    if (exit._tag === "Success") {
      this.reportLosses();
      this.decide(exit);
      return;
    }
    this.losses[slot] = exit.cause;
    const cause = this.verdict(exit.cause, this.losses, --this.left);
    if (cause === undefined) return;
    if (cause === exit.cause) this.reportLosses(cause);
    this.fail(cause);
  }

  private reportLosses(except?: Cause<unknown>): void {
    for (const loss of this.losses) if (loss && loss !== except) reportDefects(this.parent, loss);
  }
}

/** A race that starts its second runner even if the first ends at once, so that the loser's finalizers run. */
class Duel extends Race {
  /** The exits of runners that ended before both had started. */
  private early: AnyExit[] | undefined = [];

  override start(runners: readonly AnyEffect[]): void {
    super.start(runners);
    const { early } = this;
    this.early = undefined;
    early?.forEach((exit, slot) => {
      if (this.outcome === undefined) super.memberEnded(slot, exit);
      else if (exit._tag === "Failure") reportDefects(this.parent, exit.cause);
    });
  }

  protected override memberEnded(slot: number, exit: AnyExit): void {
    if (this.early) this.early[slot] = exit;
    else super.memberEnded(slot, exit);
  }
}

/** In an uninterruptible region a loser cannot be stopped, so none is started once the race is decided. */
const raceTwo = (first: AnyEffect, second: AnyEffect, verdict: Verdict): Effect<never> =>
  wait((fiber) => new (fiber.interruptible ? Duel : Race)(fiber, 2, verdict).start([first, second]));

interface RaceOfTwo {
  <B, E2, R2>(that: Effect<B, E2, R2>): <A, E, R>(self: Effect<A, E, R>) => Effect<A | B, E | E2, R | R2>;
  <A, E, R, B, E2, R2>(self: Effect<A, E, R>, that: Effect<B, E2, R2>): Effect<A | B, E | E2, R | R2>;
}

/** Gives the first success, once the other effect has been interrupted. If both fail, the cause holds both. */
export const race: RaceOfTwo = /* @__PURE__ */ dual(2, (self, that) =>
  raceTwo(self, that, (_, losses, left) => (left > 0 ? undefined : losses.reduce(parallel))),
);

/** Ends as the first of the two to end does, once the other has been interrupted. */
export const raceFirst: RaceOfTwo = /* @__PURE__ */ dual(2, (self, that) => raceTwo(self, that, (latest) => latest));

/**
 * Gives the first success, once the others have been interrupted, even in an uninterruptible region. If all fail, the
 * cause holds every failure, the last one first.
 */
export const raceAll = <T extends AnyEffect>(
  effects: Iterable<T>,
): Effect<Effect.Success<T>, Effect.Error<T>, Effect.Context<T>> =>
  suspend(() => {
    const runners = Array.from(effects, interruptible);
    if (runners.length === 0) throw new IllegalArgumentException("raceAll needs at least one effect.");
    let all: Cause<unknown> = empty;
    const verdict: Verdict = (latest, _, left) => {
      all = parallel(latest, all);
      return left > 0 ? undefined : all;
    };
    return wait<never>((fiber) => new Race(fiber, runners.length, verdict).start(runners));
  });
