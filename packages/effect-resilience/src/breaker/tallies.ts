import type { Clock } from "@keelson/effect-core";

/** Only read when needed: counting failures in a row takes no time of day. */
export type Time = Pick<Clock.Clock, "monotonic">;

/** Keeps the score of a closed circuit. */
export interface Tally {
  success(time: Time): void;
  /** Returns whether the circuit should open. */
  failure(time: Time): boolean;
  clear(): void;
}

export class FailuresInARow implements Tally {
  private failures = 0;

  constructor(private readonly threshold: number) {}

  success(): void {
    this.clear();
  }

  failure(): boolean {
    return ++this.failures >= this.threshold;
  }

  clear(): void {
    this.failures = 0;
  }
}

interface Slice {
  readonly index: number;
  calls: number;
  failures: number;
}

const SLICES = 10;

/** The window moves a tenth at a time, so its memory does not depend on the traffic. */
export class FailureRate implements Tally {
  private slices: Slice[] = [];

  constructor(
    private readonly rate: number,
    private readonly windowMillis: number,
    private readonly minimumCalls: number,
  ) {}

  success(time: Time): void {
    this.currentSlice(time).calls++;
  }

  failure(time: Time): boolean {
    const current = this.currentSlice(time);
    current.calls++;
    current.failures++;
    const calls = this.slices.reduce((sum, slice) => sum + slice.calls, 0);
    const failures = this.slices.reduce((sum, slice) => sum + slice.failures, 0);
    return calls >= this.minimumCalls && failures / calls >= this.rate;
  }

  clear(): void {
    this.slices = [];
  }

  private currentSlice(time: Time): Slice {
    const index = Math.floor((time.monotonic() * SLICES) / this.windowMillis);
    const newest = this.slices[0];
    if (newest?.index === index) return newest;
    const slice = { index, calls: 0, failures: 0 };
    this.slices = [slice, ...this.slices.filter((old) => old.index < index && old.index > index - SLICES)];
    return slice;
  }
}
