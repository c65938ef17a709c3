import { Cause, Clock, Context, log, Scheduler } from "@keelson/effect-core";
import type { EventsSettings } from "../options.js";
import { formatEvent, HEARTBEAT, type ServerEvent } from "./format.js";
import type { Sink } from "./sinks.js";

/** A source and a client that never wait would otherwise keep the event loop from all other requests. */
const CHARACTERS_PER_TURN = 64 * 1024;

/** How long a stream that has ended waits for its iterable's `finally` blocks, before its scope closes. */
const UNWIND_MS = 1000;

/** Moves events from an iterable to a client. It asks for the next event only when the client has room for it. */
export class Pump {
  readonly #clock: Clock.Clock;
  #stopHeartbeat: (() => void) | undefined;
  #stopStallTimer: (() => void) | undefined;
  /** There while the client has no room. */
  #room: Promise<void> | undefined;
  /** Ends the current wait early. */
  #wake: (() => void) | undefined;
  #asked: Promise<unknown> | undefined;

  constructor(
    private readonly ctx: Context,
    private readonly sink: Sink,
    private readonly settings: EventsSettings,
    private readonly onStall: () => void,
  ) {
    this.#clock = Context.get(ctx, Clock.Clock);
  }

  /** Returns when the events end or `ctx` is cancelled. */
  async run(events: AsyncIterator<ServerEvent>): Promise<void> {
    const { signal } = this.ctx;
    signal.addEventListener("abort", () => this.#wake?.(), { once: true });
    try {
      // At once, because servers and proxies hold the head back until the body begins.
      this.#beat();
      let written = 0;
      while (!signal.aborted) {
        const asked = Promise.resolve(events.next());
        this.#asked = asked;
        const step = await this.#unlessCancelled(asked);
        if (step === undefined || signal.aborted) return;
        this.#asked = undefined;
        if (this.#room) await this.#unlessCancelled(this.#room);
        if (step.done || signal.aborted) return;
        const text = formatEvent(step.value);
        this.#write(text);
        if (this.#room) await this.#unlessCancelled(this.#room);
        written += text.length;
        if (written < CHARACTERS_PER_TURN) continue;
        written = 0;
        await Scheduler.turn();
      }
    } catch (error) {
      this.#asked = undefined;
      // What was written goes out first.
      if (this.#room) await this.#unlessCancelled(this.#room);
      throw error;
    } finally {
      this.#stopHeartbeat?.();
      this.#stopStallTimer?.();
    }
  }

  /** Lets the iterable clean up. One that ignores `ctx` may be waiting for ever, and is then left behind. */
  async close(events: AsyncIterator<ServerEvent>): Promise<void> {
    const ends = [this.#asked, (async () => events.return?.())()].map((end) =>
      end?.catch((error) => this.#report(error)),
    );
    const ended = await new Promise<boolean>((resolve) => {
      const stopTimer = this.#clock.setTimer(UNWIND_MS, () => resolve(false));
      void Promise.all(ends).then(() => {
        stopTimer();
        resolve(true);
      });
    });
    if (!ended)
      log(this.ctx, "Warning", "An event stream's iterable did not stop. Give what it awaits `ctx` or `ctx.signal`.");
  }

  #report(error: unknown): void {
    const { aborted, reason } = this.ctx.signal;
    const { name, cause } = Object(error) as Error;
    if (aborted && (error === reason || cause === reason || name === "AbortError")) return;
    log(this.ctx, "Error", "An event stream's iterable failed while it was being stopped.", Cause.die(error));
  }

  // Not `Promise.race`, which would leave a reaction on the long-lived promise for each event.
  #unlessCancelled<A>(promise: Promise<A>): Promise<A | undefined> {
    return new Promise((resolve, reject) => {
      this.#wake = () => resolve(undefined);
      if (this.ctx.signal.aborted) this.#wake();
      promise.then(resolve, reject);
    });
  }

  #beat(): void {
    if (!this.#room) this.#write(HEARTBEAT);
    this.#stopHeartbeat = this.#clock.setTimer(this.settings.heartbeatMs, () => this.#beat());
  }

  #write(text: string): void {
    if (this.sink.write(text)) return;
    this.#stopStallTimer = this.#clock.setTimer(this.settings.stallMs, this.onStall);
    this.#room = new Promise((resolve) =>
      this.sink.onRoom(() => {
        this.#stopStallTimer?.();
        this.#room = undefined;
        resolve();
      }),
    );
  }
}
