import { StashFullError, UnhandledMessageError } from "../errors.js";
import type { Cell } from "./cell.js";
import { type Envelope, isMail, labelOf } from "./envelope.js";

/** Messages that an actor has put off. */
export class Stash {
  readonly envelopes: Envelope[] = [];
  /** Where the message in hand goes, provided that its handler succeeds. */
  private inHand: "stash" | "mailbox" | "nowhere" | undefined = undefined;

  constructor(private readonly cell: Cell) {}

  get size(): number {
    return this.envelopes.length;
  }

  add(): void {
    const { current, id, settings } = this.cell;
    if (current === undefined || current.kind === "init" || current.kind === "continue") {
      throw new Error(`Actor ${id} can stash only while it handles a message.`);
    }
    if (this.size >= settings.stashSize) throw new StashFullError(id, settings.stashSize);
    this.inHand = "stash";
  }

  /** Sends the oldest messages back to the front of the mailbox. */
  replay(count: number): void {
    if (count > this.size && this.inHand === "stash") this.inHand = "mailbox";
    for (const envelope of this.envelopes.splice(0, count)) this.cell.mailbox.putBack(envelope);
    this.cell.schedule();
  }

  clear(): void {
    if (this.inHand === "stash") this.inHand = "nowhere";
    for (const envelope of this.envelopes.splice(0)) this.discard(envelope);
  }

  /** Called when a handler succeeds. Returns whether it had stashed its message. */
  commit(envelope: Envelope): boolean {
    const { inHand } = this;
    this.inHand = undefined;
    if (inHand === "stash") this.envelopes.push(envelope);
    else if (inHand === "mailbox") this.cell.mailbox.putBack(envelope);
    else if (inHand === "nowhere") this.discard(envelope);
    return inHand !== undefined;
  }

  /** Called when a handler fails: its message is not tried again. */
  cancel(): void {
    this.inHand = undefined;
  }

  private discard(envelope: Envelope): void {
    if (!isMail(envelope)) return;
    const { id, host } = this.cell;
    const message = `Actor ${id} discarded the stashed call ${JSON.stringify(labelOf(envelope))}.`;
    host.deadLetters.add(this.cell, envelope, "discarded", () => new UnhandledMessageError(message, { actorId: id }));
  }
}
