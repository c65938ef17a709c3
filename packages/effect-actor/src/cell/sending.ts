// What the ways to send have in common: a message's headers and deadline, and the note of whom a sender waits for.
import { Context, Duration, Logger, Scheduler, Tracer } from "@keelson/effect-core";
import type { SendOptions } from "../refs.js";
import { type Address, isCell, type Place } from "./address.js";
import type { Cell } from "./cell.js";
import { type Headers, labelOf } from "./envelope.js";
import { CALL_TIMEOUT_MS } from "./host.js";
import { offer } from "./posting.js";
import type { Caller, Mail, Remote } from "./recipient.js";

export const byName = (cell: Cell, message: unknown): boolean => cell.blueprint.named && typeof message === "string";

/** On Node 20, a spread that is followed by a new key takes ten times as long as this. */
const extend = (headers: Headers | undefined, more: Headers): Headers => Object.assign({}, headers, more);

export function withSpan(cell: Cell, headers: Headers | undefined): Headers | undefined {
  const { tracer } = cell.host;
  return tracer === undefined ? headers : extend(headers, { span: tracer.current?.() });
}

/** Adds what a message takes along from its sender's context. */
export function headersFrom(ctx: Context<never>, place: Place, options: SendOptions | undefined): Headers | undefined {
  const span = Context.get(ctx, Tracer.CurrentSpan);
  const annotations = Context.get(ctx, Logger.CurrentAnnotations);
  const headers = span ? extend(options, { span }) : isCell(place) ? withSpan(place, options) : options;
  return annotations.size > 0 ? extend(headers, { annotations }) : headers;
}

export function timeoutOf(place: Place, named: boolean, rest: unknown[], headers: Headers | undefined): number {
  const given = (named ? undefined : (rest[0] as Duration.DurationInput | undefined)) ?? headers?.timeout;
  if (given !== undefined) return Duration.toMillis(given);
  return isCell(place) ? place.host.callTimeout : (place.callTimeout ?? CALL_TIMEOUT_MS);
}

export function mailFor(
  place: Place,
  message: unknown,
  rest: unknown[],
  headers: Headers | undefined,
  sender?: Omit<Caller, "timeout">,
): Mail {
  const named = isCell(place) ? byName(place, message) : place.named && typeof message === "string";
  const caller = sender && {
    timeout: timeoutOf(place, named, rest, headers),
    resolve: sender.resolve,
    reject: sender.reject,
  };
  return { message, args: named ? rest : undefined, headers, caller };
}

/** Notes in the sender's context that it waits, until the function that this returns is called. */
const noteCall = (ctx: Context<never>, message: unknown, place: Place): (() => void) | undefined =>
  Context.get(ctx, Scheduler.CurrentActivities)?.call(labelOf({ message, kind: "call" }), place);

export const offerTo = (place: Cell | Remote, mail: Mail, onAccepted: () => void): (() => void) =>
  isCell(place) ? offer(place, mail, onAccepted) : place.offer(mail, onAccepted);

/** A call to a cell names its sender. One to another node is noted by the sender instead. */
export function callRemote(sender: Context<never>, place: Remote, mail: Mail): void {
  const { timeout, resolve, reject } = mail.caller as Caller;
  const end = noteCall(sender, mail.message, place) as () => void;
  const caller: Caller = {
    timeout,
    resolve(value) {
      end();
      resolve(value);
    },
    reject(error, expected) {
      end();
      reject(error, expected);
    },
  };
  try {
    place.send({ ...mail, caller });
  } catch (error) {
    caller.reject(error, true);
  }
}

const ignore = (): void => {};

/** Makes a call that waits for room, and is noted in `ctx` while it is open. Returns a function that withdraws it. */
export function offerCall(
  ctx: Context<never>,
  place: Place,
  message: unknown,
  rest: unknown[],
  headers: Headers | undefined,
  caller: Omit<Caller, "timeout">,
): () => void {
  let isSettled = false;
  let end: (() => void) | undefined;
  const mail = mailFor(place, message, rest, headers, {
    resolve(value) {
      isSettled = true;
      end?.();
      caller.resolve(value);
    },
    reject(error, expected) {
      isSettled = true;
      end?.();
      caller.reject(error, expected);
    },
  });
  const withdraw = offerTo(place, mail, ignore);
  if (!isSettled) end = noteCall(ctx, message, place);
  return () => {
    end?.();
    withdraw();
  };
}

/** The same as a promise, which is withdrawn if `ctx` is cancelled. That must not have happened yet. */
export function callWithin(
  ctx: Context<never>,
  address: Address,
  message: unknown,
  rest: unknown[],
  options: SendOptions | undefined,
): Promise<unknown> {
  const promise: Promise<unknown> = new Promise((resolve, reject) => {
    let withdraw = ignore;
    const unsubscribe = Scheduler.onCancel(ctx, (reason) => {
      withdraw();
      // Whoever cancelled the call knows about it, so a promise that nobody awaits must not take the process down.
      queueMicrotask(() => promise.catch(ignore));
      fail(reason);
    });
    const fail = (error: unknown): void => {
      unsubscribe();
      reject(error);
    };
    const answer = (value: unknown): void => {
      unsubscribe();
      resolve(value);
    };
    try {
      const place = address.open();
      withdraw = offerCall(ctx, place, message, rest, headersFrom(ctx, place, options), {
        resolve: answer,
        reject: fail,
      });
    } catch (error) {
      fail(error);
    }
  });
  return promise;
}
