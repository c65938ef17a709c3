import type { Logger } from "@keelson/effect-actor";

const QUIET_MILLIS = 10_000;

/** What can go wrong many times a second. */
export type Topic = "cookie" | "version" | "malformed" | "replay" | "client-key" | "send" | "listen";

/** Logs each topic at most once in ten seconds, so that nobody on the network can fill the log. */
export class Warnings {
  readonly #topics = new Map<Topic, { loggedAt: number; suppressed: number }>();

  constructor(private readonly log: Logger) {}

  warn(topic: Topic, message: string): void {
    const now = performance.now();
    const last = this.#topics.get(topic);
    if (last && now - last.loggedAt < QUIET_MILLIS) {
      last.suppressed++;
      return;
    }
    this.#topics.set(topic, { loggedAt: now, suppressed: 0 });
    this.log.warn(message, last?.suppressed ? { suppressed: last.suppressed } : {});
  }
}
