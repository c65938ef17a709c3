import { addressOf, isCell, isRef } from "../cell/address.js";
import type { Cell } from "../cell/cell.js";
import { Notice } from "../cell/envelope.js";
import type { Incarnation } from "../cell/incarnation.js";
import {
  type DownMessage,
  type LinkRef,
  movedMessage,
  NOT_FOUND,
  type TerminationReason,
  type WatchRef,
} from "../messages.js";
import type { ActorRef } from "../refs.js";
import { linksOf, makeLink } from "./links.js";

/** Calls back once, when a cell's actor is gone for good or has moved. Returns a function that ends the watch. */
export function watchCell(cell: Cell, watcher: (reason: TerminationReason) => void): () => void {
  if (cell.ties?.buried) watcher(NOT_FOUND);
  else cell.tie().watch(watcher);
  return () => void cell.ties?.watchers?.delete(watcher);
}

/** The watches and links that one incarnation has made. They end with it. */
export class Bonds {
  trapsExits = false;
  /** Each with the function that ends it. */
  private readonly watches = new Map<WatchRef, () => void>();

  constructor(private readonly owner: Incarnation) {}

  get watched(): ActorRef[] {
    return Array.from(this.watches.keys(), ({ actorRef }) => actorRef);
  }

  watch(actorRef: ActorRef): WatchRef {
    const { owner, watches } = this;
    const address = addressOf(actorRef);
    const watchRef: WatchRef = { type: "watch", actorRef };
    if (owner.phase === "over") return watchRef;
    let claimed = false;
    const claim = (): boolean => {
      claimed ||= watches.delete(watchRef);
      return claimed && owner.phase === "live";
    };
    const notify = (reason: TerminationReason): void => {
      if (reason.type === "moved") {
        const message = { ...movedMessage(actorRef, reason), watchRef };
        owner.cell.enqueue(new Notice("info", message, () => watches.has(watchRef)));
        attach();
      } else {
        const message: DownMessage = { type: "down", watchRef, actorRef, reason };
        owner.cell.enqueue(new Notice("info", message, claim));
      }
    };
    const attach = (): void => {
      const place = address.open();
      watches.set(watchRef, isCell(place) ? watchCell(place, notify) : place.watch(notify));
    };
    attach();
    return watchRef;
  }

  unwatch(which: WatchRef | ActorRef): void {
    const matching = isRef(which)
      ? [...this.watches.keys()].filter(({ actorRef }) => actorRef.id === which.id)
      : [which as WatchRef];
    for (const watchRef of matching) {
      this.watches.get(watchRef)?.();
      this.watches.delete(watchRef);
    }
  }

  link(actorRef: ActorRef): LinkRef {
    const ref: LinkRef = { type: "link", actorRef };
    return makeLink(this.owner, ref)?.ref ?? ref;
  }

  unlink(which: LinkRef | ActorRef): void {
    const { cell, phase } = this.owner;
    if (phase === "over") return;
    for (const link of linksOf(cell)) {
      if (isRef(which) ? link.ref.actorRef.id === which.id : link.ref === which) link.release(true);
    }
  }

  dissolve(): void {
    const { cell } = this.owner;
    for (const end of this.watches.values()) end();
    this.watches.clear();
    // An actor that stops for good keeps its links until they have been told.
    if (cell.fate) return;
    for (const link of linksOf(cell)) if (link.maker === this.owner) link.release(false);
  }
}
