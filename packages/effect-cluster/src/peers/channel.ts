import type { Frame, Stamp } from "../wire/frame.js";

/** How much may be sent and not yet acknowledged, in UTF-16 units and in frames. */
const WINDOW = 1 << 20;
const WINDOW_FRAMES = 1024;
/** An acknowledgement waits this long for a frame that goes the same way. */
export const TICK_MS = 25;
const FIRST_RESEND_MS = 200;
const SLOWEST_RESEND_MS = 1000;
/** How long the other end may stay silent. */
export const GIVE_UP_MS = 30_000;
/** How fast two monotonic clocks may drift apart. */
const DRIFT = 0.001;

interface Sent {
  readonly body: string;
  /** When it first went out. */
  readonly at: number;
}

type Incoming = Stamp & Pick<Frame, "messages">;

/**
 * One end of an ordered stream of messages over frames that may be lost, repeated or reordered. Within a generation
 * each message arrives once. It has no timer or socket: its owner tells it the time, and asks what to send.
 */
export class Channel {
  /** Whether the other end has been heard from. Until then only greetings are sent. */
  established = false;
  /** The length of all messages that have yet to be acknowledged. */
  backlog = 0;
  /** Messages that have yet to fill a frame, and their length. */
  private batch: string[] = [];
  private batchLength = 0;
  /** The bodies of frames that wait for room in the window, and of those that wait to be acknowledged. */
  private readonly queued: string[] = [];
  private readonly sent: Sent[] = [];
  private underWay = 0;
  private lastAcknowledged = 0;
  private lastReceived = 0;
  /** Frames that have come ahead of their turn. */
  private readonly early = new Map<number, { readonly messages: readonly unknown[]; readonly bytes: number }>();
  private earlyBytes = 0;
  private resendAt = 0;
  private resendAfter = TICK_MS;
  private recovery: "none" | "probing" | "resend-all" = "none";
  private waitingSince: number | undefined = undefined;
  private ackAt = Number.POSITIVE_INFINITY;
  private unacknowledged = 0;
  /** Our clock less theirs, plus the time that the quickest frame took. */
  private offset = Number.POSITIVE_INFINITY;
  private offsetAt = 0;

  /** `frameLength` is how much text shares a frame. A longer message gets one to itself. */
  constructor(
    public generation: number,
    private readonly frameLength: number,
  ) {}

  /** Whether it waits for anything, or owes anything. */
  get isBusy(): boolean {
    return !this.established || this.backlog > 0 || this.ackAt !== Number.POSITIVE_INFINITY;
  }

  hasStalled(now: number): boolean {
    return this.waitingSince !== undefined && now - this.waitingSince >= GIVE_UP_MS;
  }

  isDue(now: number): boolean {
    return this.ackAt <= now || this.recovery === "resend-all" || this.mayFrame;
  }

  /** How long it is until a time on the other end's clock. It errs on the long side, by a frame's travel time. */
  timeUntil(theirTime: number, now: number): number {
    return theirTime + this.offset - now;
  }

  /** Returns whether this filled a frame, which need not wait for more. */
  push(text: string): boolean {
    const length = text.length + 1;
    const isFull = this.batchLength + length > this.frameLength && this.batchLength > 0;
    if (isFull) this.queued.push(this.closeBatch());
    this.batch.push(text);
    this.batchLength += length;
    this.backlog += length;
    return isFull;
  }

  /** The bodies of frames that may not have arrived, and of those that certainly have not. */
  abandon(): { readonly doubtful: string[]; readonly unsent: string[] } {
    this.backlog = 0;
    return {
      doubtful: this.sent.splice(0).map(({ body }) => body),
      unsent: [...this.queued.splice(0), this.closeBatch()],
    };
  }

  /** Takes a frame of this generation. Returns the messages that are next to handle. */
  receive({ sequence, received, sentAt, messages }: Incoming, bytes: number, now: number): readonly unknown[] {
    this.offset = Math.min(this.offset + (now - this.offsetAt) * DRIFT, now - sentAt);
    this.offsetAt = now;
    if (!this.established) this.progress(now);
    this.established = true;
    this.acknowledge(received, sentAt, now);
    if (sequence !== this.lastReceived + 1) {
      if (sequence > 0 || received < 0) this.ackAt = now;
      if (sequence > this.lastReceived) this.keepEarly(sequence, messages, bytes);
      return [];
    }
    this.lastReceived = sequence;
    this.unacknowledged += Math.max(bytes, WINDOW / WINDOW_FRAMES);
    const isUrgent = this.unacknowledged >= WINDOW / 4 || this.early.size > 0;
    this.ackAt = Math.min(this.ackAt, isUrgent ? now : now + TICK_MS);
    return this.early.size > 0 ? [...messages, ...this.takeEarly()] : messages;
  }

  /** Asks for a frame to go out, which tells the other end this end's generation. */
  announce(now: number): void {
    this.ackAt = now;
  }

  /** Hands all frames that are due to `transmit`. */
  flush(now: number, transmit: (stamp: Stamp, body: string) => void): void {
    const send = (sequence: number, body: string): void => {
      this.ackAt = Number.POSITIVE_INFINITY;
      this.unacknowledged = 0;
      const received = this.established ? this.lastReceived : -1;
      transmit({ generation: this.generation, sequence, received, sentAt: Math.floor(now) }, body);
    };
    const { sent } = this;
    const [oldest] = sent;
    if (this.recovery === "resend-all") {
      this.recovery = "none";
      for (const [index, { body }] of sent.entries()) send(this.lastAcknowledged + 1 + index, body);
    } else if ((oldest || !this.established) && now >= this.resendAt) {
      // Only the oldest, until that is answered: a receiver that has stalled is not sent the window again and again.
      this.recovery = oldest ? "probing" : "none";
      this.waitingSince ??= now;
      this.resendAt = now + this.resendAfter;
      this.resendAfter = Math.min(this.resendAfter * 2, SLOWEST_RESEND_MS);
      send(oldest ? this.lastAcknowledged + 1 : 0, oldest?.body ?? "");
    }
    while (this.mayFrame) {
      const body = this.queued.shift() ?? this.closeBatch();
      if (sent.push({ body, at: now }) === 1) this.progress(now);
      this.underWay += body.length;
      send(this.lastAcknowledged + sent.length, body);
    }
    if (this.ackAt <= now) send(0, "");
  }

  private keepEarly(sequence: number, messages: readonly unknown[], bytes: number): void {
    const fits = sequence <= this.lastReceived + WINDOW_FRAMES && this.earlyBytes + bytes <= WINDOW;
    if (!fits || this.early.has(sequence)) return;
    this.early.set(sequence, { messages, bytes });
    this.earlyBytes += bytes;
  }

  private *takeEarly(): Iterable<unknown> {
    for (let next = this.early.get(this.lastReceived + 1); next; next = this.early.get(this.lastReceived + 1)) {
      this.early.delete(++this.lastReceived);
      this.earlyBytes -= next.bytes;
      yield* next.messages;
    }
  }

  private get mayFrame(): boolean {
    const hasRoom = this.underWay < WINDOW && this.sent.length < WINDOW_FRAMES;
    return this.established && hasRoom && (this.batchLength > 0 || this.queued.length > 0);
  }

  // Only the text is kept. In a burst, keeping the messages' own objects as well tripled the cost, in garbage collection.
  private closeBatch(): string {
    const body = this.batch.join();
    this.batch = [];
    this.batchLength = 0;
    return body;
  }

  private acknowledge(received: number, sentAt: number, now: number): void {
    const { sent } = this;
    if (received <= this.lastAcknowledged || sent.length === 0) return;
    for (; this.lastAcknowledged < received && sent.length > 0; this.lastAcknowledged++) {
      const { body, at } = sent.shift() as Sent;
      this.underWay -= body.length;
      this.backlog -= body.length + 1;
      // They answered after we sent. This puts the offset right if their clock has stood still, as in a suspended machine.
      this.offset = Math.max(this.offset, at - sentAt);
    }
    if (this.recovery === "probing") this.recovery = "resend-all";
    this.progress(now);
  }

  private progress(now: number): void {
    this.waitingSince = this.sent.length > 0 ? now : undefined;
    this.resendAfter = FIRST_RESEND_MS;
    this.resendAt = now + FIRST_RESEND_MS;
  }
}
