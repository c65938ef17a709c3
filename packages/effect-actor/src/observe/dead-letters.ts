import { Cause } from "@keelson/effect-core";
import { Call, type Envelope, labelOf } from "../cell/envelope.js";
import type { DeadLetter, DeadLetterReason } from "../messages.js";
import type { ActorRef } from "../refs.js";
import { emit, type Subject, TelemetryEvents } from "./telemetry.js";

type Addressee = Subject & { readonly ref: ActorRef };

/** Where messages go that will never be handled. */
export class DeadLetters {
  count = 0;
  private unheard = 0;
  private readonly listeners = new Set<(letter: DeadLetter) => void>();

  subscribe(listener: (letter: DeadLetter) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** A caller who still waits gets the error that `explain` makes. */
  add(cell: Addressee, envelope: Envelope, reason: DeadLetterReason, explain?: () => Error): void {
    const { message, args } = envelope;
    const type = envelope.kind === "call" ? "call" : "cast";
    this.count++;
    if (envelope instanceof Call && !envelope.settled) envelope.refuse(explain?.(), true);
    emit(TelemetryEvents.mailbox.deadLetter, cell, {}, { message_type: type, reason });
    const letter: DeadLetter = {
      recipient: cell.ref,
      type,
      message: args ? { method: message, args } : message,
      reason,
    };
    for (const listener of this.listeners) {
      try {
        listener(letter);
      } catch (error) {
        cell.host.log.error("A dead-letter listener threw.", Cause.die(error), { actor: cell.id });
      }
    }
    // Only the 1st, 2nd, 4th, 8th and so on, so that a flood of messages does not become a flood of logs.
    if (type === "cast" && this.listeners.size === 0 && Number.isInteger(Math.log2(++this.unheard))) {
      const fields = { actor: cell.id, message: labelOf(envelope), reason, total: this.unheard };
      cell.host.log.warn("A message will never be handled. Use system.onDeadLetter to see each one.", fields);
    }
  }
}
