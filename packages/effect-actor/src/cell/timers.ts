import type { TimerRef } from "../messages.js";
import { type Alarm, alarm } from "./alarms.js";
import type { Cell } from "./cell.js";
import { Notice } from "./envelope.js";

/** The timers of one incarnation. A cancelled timer's message is not handled, even if it is already queued. */
export class Timers {
  /** Timers whose message has yet to be handled, and intervals. */
  private readonly active = new Map<TimerRef, Alarm>();

  constructor(private readonly cell: Cell) {}

  start(message: unknown, millis: number, repeats: boolean): TimerRef {
    const { alarms, clock } = this.cell.host;
    const ref: TimerRef = { type: "timer" };
    let cancelled = false;
    let queued = false;
    const claim = (): boolean => {
      // Once claimed, it stays wanted, so that it can be stashed and replayed.
      if (queued) cancelled = !(repeats ? this.active.has(ref) : this.active.delete(ref));
      queued = false;
      return !cancelled && this.cell.incarnation?.timers === this;
    };
    const timer = alarm(() => {
      // An actor that is winding down would otherwise never run out of messages.
      if (this.cell.fate || (repeats && this.cell.host.phase !== "running")) return;
      // Ticks keep to their beat, and those that a slow actor misses are skipped, not piled up.
      if (repeats) alarms.set(timer, millis - ((clock.monotonic() - timer.at) % millis));
      if (!queued) this.cell.enqueue(new Notice("timer", message, claim));
      queued = true;
    });
    this.active.set(ref, timer);
    alarms.set(timer, millis);
    return ref;
  }

  cancel(ref: TimerRef): boolean {
    const timer = this.active.get(ref);
    if (timer) this.cell.host.alarms.clear(timer);
    return this.active.delete(ref);
  }

  cancelAll(): void {
    for (const ref of this.active.keys()) this.cancel(ref);
  }
}

/** Calls `onIdle` whenever an actor has had nothing to do for `millis`. */
export class IdleTimer {
  private readonly alarm: Alarm;
  private restingSince: number;

  constructor(
    private readonly cell: Cell,
    readonly millis: number,
    private readonly onIdle: (idleMs: number) => void,
  ) {
    this.alarm = alarm(() => this.check());
    this.restingSince = cell.host.clock.monotonic();
    cell.host.alarms.set(this.alarm, millis);
  }

  /** Messages only note the time: moving the alarm for each would cost more. */
  touch(): void {
    const { alarms, clock } = this.cell.host;
    this.restingSince = clock.monotonic();
    if (this.alarm.slot < 0) alarms.set(this.alarm, this.millis, this.restingSince);
  }

  stop(): void {
    this.cell.host.alarms.clear(this.alarm);
  }

  private check(): void {
    const { host, mailbox, isAtRest, holds } = this.cell;
    // A busy actor sets the alarm again when it comes to rest.
    if (!isAtRest || holds > 0 || mailbox.head !== undefined) return;
    const now = host.clock.monotonic();
    const left = this.restingSince + this.millis - now;
    if (left > 0) host.alarms.set(this.alarm, left, now);
    else this.onIdle(now - this.restingSince);
  }
}
