import { Duration, Effect, Scheduler, Tracer } from "@keelson/effect-core";
import { MailboxFullError, SelfCallError } from "../errors.js";
import type { Caller, Mail, Remote } from "../extension/recipient.js";
import type { ActorRef, SendOptions } from "../refs.js";
import { ADDRESS, type Address, isCell, type Place } from "./address.js";
import type { Cell } from "./cell.js";
import { Envelope, type Headers, type Reject } from "./envelope.js";
import { callTo, offer } from "./posting.js";

const CALL_TIMEOUT_MS = 5000;

const byName = (cell: Cell, message: unknown): boolean => cell.blueprint.named && typeof message === "string";

function withSpan(cell: Cell, headers: Headers | undefined): Headers | undefined {
  const { tracer } = cell.host;
  return tracer === undefined ? headers : { ...headers, span: tracer.current?.() };
}

function timeoutOf(named: boolean, rest: unknown[], headers: Headers | undefined): number {
  const given = (named ? undefined : (rest[0] as Duration.DurationInput | undefined)) ?? headers?.timeout;
  return given === undefined ? CALL_TIMEOUT_MS : Duration.toMillis(given);
}

function mailFor(
  place: Place,
  message: unknown,
  rest: unknown[],
  headers: Headers | undefined,
  sender?: Omit<Caller, "timeout">,
): Mail {
  const named = isCell(place) ? byName(place, message) : place.named && typeof message === "string";
  const caller = sender && { timeout: timeoutOf(named, rest, headers), resolve: sender.resolve, reject: sender.reject };
  return { message, args: named ? rest : undefined, headers, caller };
}

/** The effect door's common part. `send` returns what to do if the sender is interrupted while it waits. */
function sendAsEffect<A, E>(
  ref: Ref,
  send: (
    place: Place,
    headers: Headers | undefined,
    itself: Cell | undefined,
    resume: (effect: Effect<A, E>) => void,
  ) => () => void,
): Effect<A, E> {
  return Effect.flatMap(Scheduler.fiberId, (fiberId) =>
    Effect.flatMap(Tracer.CurrentSpan, (span) =>
      Effect.async<A, E>((resume) => {
        const place = ref[ADDRESS].open();
        const cell = isCell(place) ? place : undefined;
        const headers = span ? { ...ref.options, span } : cell ? withSpan(cell, ref.options) : ref.options;
        return Effect.sync(send(place, headers, cell?.work?.fiberId === fiberId ? cell : undefined, resume));
      }),
    ),
  );
}

const offerTo = (place: Cell | Remote, mail: Mail, onAccepted: () => void): (() => void) =>
  isCell(place) ? offer(place, mail, onAccepted) : place.offer(mail, onAccepted);

export class Ref implements ActorRef {
  readonly #address: Address;

  constructor(
    address: Address,
    readonly options: SendOptions | undefined,
  ) {
    this.#address = address;
  }

  get [ADDRESS](): Address {
    return this.#address;
  }

  get id(): string {
    return this.#address.id;
  }

  get name(): string | undefined {
    return this.#address.name;
  }

  with(options: SendOptions): this {
    return new Ref(this.#address, { ...this.options, ...options }) as this;
  }

  // These two go to a cell without making a `Mail`: they are the hottest paths in the package.
  call(message: unknown, ...rest: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { options } = this;
      const place = this.#address.open();
      if (!isCell(place)) return place.send(mailFor(place, message, rest, options, { resolve, reject }));
      if (place.isCaller) throw new SelfCallError(place.id);
      const named = byName(place, message);
      const timeout = timeoutOf(named, rest, options);
      place.post(callTo(place, message, named ? rest : undefined, withSpan(place, options), timeout, resolve, reject));
    });
  }

  cast(message: unknown, ...args: unknown[]): void {
    const { options } = this;
    const place = this.#address.open();
    if (!isCell(place)) place.send(mailFor(place, message, args, options));
    else place.post(new Envelope("cast", message, byName(place, message) ? args : undefined, withSpan(place, options)));
  }

  ask(message: unknown, ...rest: unknown[]): Effect<unknown, unknown> {
    return sendAsEffect<unknown, unknown>(this, (place, headers, itself, resume) => {
      if (itself) throw new SelfCallError(itself.id);
      const resolve = (value: unknown): void => resume(Effect.succeed(value));
      const reject: Reject = (error, expected) => resume(expected ? Effect.fail(error) : Effect.die(error));
      return offerTo(place, mailFor(place, message, rest, headers, { resolve, reject }), () => {});
    });
  }

  tell(message: unknown, ...args: unknown[]): Effect<void> {
    return sendAsEffect<void, never>(this, (place, headers, itself, resume) => {
      if (itself?.isFull) throw new MailboxFullError(itself.id, itself.settings.maxSize);
      return offerTo(place, mailFor(place, message, args, headers), () => resume(Effect.void));
    });
  }

  toString(): string {
    return this.id;
  }

  toJSON(): string {
    return this.id;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `ActorRef(${this.id})`;
  }
}
