import { Duration, Effect, Scheduler, Tracer } from "@keelson/effect-core";
import { MailboxFullError, SelfCallError } from "../errors.js";
import type { ActorRef, SendOptions } from "../refs.js";
import type { Cell } from "./cell.js";
import { Call, Envelope, type Headers, type Reject } from "./envelope.js";

const CALL_TIMEOUT_MS = 5000;

/** Finds the cell that a ref leads to: always the same one, or an entity's current one. */
export interface Address {
  readonly id: string;
  readonly name: string | undefined;
  /** The cell to send to. For an entity, this starts one if none is running. */
  open(): Cell;
  /** The cell, without starting one. */
  peek(): Cell | undefined;
}

const ADDRESS: unique symbol = Symbol.for("@keelson/Address");

export const isRef = (value: unknown): value is LocalRef =>
  (value as Partial<LocalRef> | undefined)?.[ADDRESS] !== undefined;

export function addressOf(ref: ActorRef): Address {
  if (isRef(ref)) return ref[ADDRESS];
  throw new TypeError("Expected an actor ref, as `spawn` returns.");
}

const byName = (cell: Cell, message: unknown): boolean => cell.blueprint.named && typeof message === "string";

function withSpan(cell: Cell, headers: Headers | undefined, given?: Tracer.Span): Headers | undefined {
  const { tracer } = cell.host;
  return tracer === undefined ? headers : { ...headers, span: given ?? tracer.current?.() };
}

const castTo = (cell: Cell, message: unknown, args: unknown[], headers: Headers | undefined): Envelope =>
  new Envelope("cast", message, byName(cell, message) ? args : undefined, headers);

function callTo(
  cell: Cell,
  message: unknown,
  rest: unknown[],
  headers: Headers | undefined,
  resolve: (value: unknown) => void,
  reject: Reject,
): Call {
  const named = byName(cell, message);
  const given = (named ? undefined : (rest[0] as Duration.DurationInput | undefined)) ?? headers?.timeout;
  const timeout = given === undefined ? CALL_TIMEOUT_MS : Duration.toMillis(given);
  const call = new Call(message, named ? rest : undefined, headers, cell, timeout, resolve, reject);
  call.position = cell.mailbox.taken + cell.mailbox.size;
  cell.host.queue.track(call);
  return call;
}

/** Posts mail, or queues it behind others who wait for room. */
function postPatiently(cell: Cell, envelope: Envelope, onAccepted: () => void): void {
  if (cell.isFull && cell.fate === undefined) cell.mailbox.block(envelope, onAccepted);
  else {
    cell.post(envelope);
    onAccepted();
  }
}

/** The effect door's common part. `send` returns what to do if the sender is interrupted while it waits. */
function sendAsEffect<A, E>(
  ref: LocalRef,
  send: (
    cell: Cell,
    headers: Headers | undefined,
    fromItself: boolean,
    resume: (effect: Effect<A, E>) => void,
  ) => () => void,
): Effect<A, E> {
  return Effect.flatMap(Scheduler.fiberId, (fiberId) =>
    Effect.flatMap(Tracer.CurrentSpan, (span) =>
      Effect.async<A, E>((resume) => {
        const cell = ref[ADDRESS].open();
        return Effect.sync(send(cell, withSpan(cell, ref.options, span), cell.work?.fiberId === fiberId, resume));
      }),
    ),
  );
}

export class LocalRef implements ActorRef {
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
    return new LocalRef(this.#address, { ...this.options, ...options }) as this;
  }

  call(message: unknown, ...rest: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const cell = this.#address.open();
      if (cell.isCaller) throw new SelfCallError(cell.id);
      cell.post(callTo(cell, message, rest, withSpan(cell, this.options), resolve, reject));
    });
  }

  cast(message: unknown, ...args: unknown[]): void {
    const cell = this.#address.open();
    cell.post(castTo(cell, message, args, withSpan(cell, this.options)));
  }

  ask(message: unknown, ...rest: unknown[]): Effect<unknown, unknown> {
    return sendAsEffect<unknown, unknown>(this, (cell, headers, fromItself, resume) => {
      if (fromItself) throw new SelfCallError(cell.id);
      const reject: Reject = (error, expected) => resume(expected ? Effect.fail(error) : Effect.die(error));
      const call = callTo(cell, message, rest, headers, (value) => resume(Effect.succeed(value)), reject);
      postPatiently(cell, call, () => {});
      return () => {
        cell.mailbox.withdraw(call);
        call.settle();
      };
    });
  }

  tell(message: unknown, ...args: unknown[]): Effect<void> {
    return sendAsEffect<void, never>(this, (cell, headers, fromItself, resume) => {
      if (fromItself && cell.isFull) throw new MailboxFullError(cell.id, cell.settings.maxSize);
      const envelope = castTo(cell, message, args, headers);
      postPatiently(cell, envelope, () => resume(Effect.void));
      return () => cell.mailbox.withdraw(envelope);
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
