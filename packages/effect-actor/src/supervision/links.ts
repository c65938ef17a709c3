// Watches, links and exit signals.
import type { Cell } from "../cell/cell.js";
import { Notice } from "../cell/envelope.js";
import type { Incarnation } from "../cell/incarnation.js";
import { addressOf, isRef } from "../cell/ref.js";
import type { ExitReason } from "../context.js";
import { ExitSignalError } from "../errors.js";
import {
  type DownMessage,
  type ExitMessage,
  type LinkRef,
  NORMAL,
  NOT_FOUND,
  type TerminationReason,
  type WatchRef,
} from "../messages.js";
import type { ActorRef } from "../refs.js";
import { crashIfLive, exit, kill } from "./supervisor.js";

export class Link {
  readonly ref: LinkRef;
  /** Unlinked on purpose, so that an exit message still on its way is dropped. */
  cut = false;

  constructor(
    readonly maker: Incarnation,
    readonly target: Cell,
    actorRef: ActorRef,
  ) {
    this.ref = { type: "link", actorRef };
  }

  other(cell: Cell): Cell {
    return cell === this.target ? this.maker.cell : this.target;
  }

  dissolve(): void {
    this.maker.cell.ties?.links?.delete(this);
    this.target.ties?.links?.delete(this);
  }
}

const gone = (cell: Cell): boolean => cell.ties?.buried === true;

/** Delivers an exit signal to the life that `to` is in now: as a message if it traps exits, and otherwise as a crash. */
function deliver(from: Cell, to: Cell, reason: TerminationReason, link?: Link, untrapped?: () => void): void {
  const { incarnation } = to;
  to.host.queue.soon(() => {
    if (incarnation?.phase !== "live" || link?.cut) return;
    if (incarnation.isTrapExit()) {
      const message: ExitMessage = { type: "exit", linkRef: link?.ref, actorRef: from.ref, reason };
      to.enqueue(new Notice("info", message, () => incarnation.phase === "live" && !link?.cut));
    } else if (untrapped) untrapped();
    else if (reason.type !== "normal") {
      const error = reason.type === "error" ? reason.error : reason.type;
      // The first cause is passed along, so that a long chain of links does not make a long chain of errors.
      crashIfLive(
        to,
        new ExitSignalError(from.id, error instanceof ExitSignalError ? error.cause : error),
        "an exit signal",
      );
    }
  });
}

/** Tells all who are linked to `cell` that its life has ended. */
export function announce(cell: Cell, reason: TerminationReason): void {
  const links = cell.ties?.links;
  if (links === undefined) return;
  // Two actors that have each linked to the other still get one signal.
  const byOther = new Map(Array.from(links, (link) => [link.other(cell), link]));
  for (const [other, link] of byOther) deliver(cell, other, reason, link);
}

const isClean = (reason: ExitReason): boolean => reason === "normal" || reason === "shutdown";

export function exitSelf(cell: Cell, reason: ExitReason): void {
  if (reason === "kill") kill(cell);
  else exit(cell, isClean(reason) ? NORMAL : { type: "error", error: reason });
}

export function signalExit(from: Cell, to: Cell, reason: ExitReason): void {
  if (reason === "kill") kill(to);
  else if (reason === "normal") deliver(from, to, NORMAL);
  else
    deliver(
      from,
      to,
      { type: "error", error: reason },
      undefined,
      isClean(reason) ? () => exit(to, NORMAL) : undefined,
    );
}

/** The watches and links that one incarnation has made. They end with it. */
export class Bonds {
  trapsExits = false;
  /** Each with the function that ends it. */
  private readonly watches = new Map<WatchRef, () => void>();

  constructor(private readonly owner: Incarnation) {}

  watch(actorRef: ActorRef): WatchRef {
    const { owner, watches } = this;
    const target = addressOf(actorRef).open();
    const watchRef: WatchRef = { type: "watch", actorRef };
    if (owner.phase === "over") return watchRef;
    let claimed = false;
    const claim = (): boolean => {
      claimed ||= watches.delete(watchRef);
      return claimed && owner.phase === "live";
    };
    const notify = (reason: TerminationReason): void =>
      owner.cell.enqueue(new Notice("info", { type: "down", watchRef, actorRef, reason } satisfies DownMessage, claim));
    watches.set(watchRef, () => target.ties?.watchers?.delete(notify));
    if (gone(target)) notify(NOT_FOUND);
    else target.tie().watch(notify);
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
    const { cell, phase } = this.owner;
    const link = new Link(this.owner, addressOf(actorRef).open(), actorRef);
    const { target } = link;
    if (phase === "over" || target === cell) return link.ref;
    const [mine, theirs] = [cell.tie(), target.tie()];
    const fewer = (mine.links?.size ?? 0) < (theirs.links?.size ?? 0) ? mine : theirs;
    const known = [...(fewer.links ?? [])].find((each) => each.maker === this.owner && each.target === target);
    if (known) return known.ref;
    if (gone(target)) deliver(target, cell, NOT_FOUND, link);
    else {
      for (const ties of [mine, theirs]) ties.links = (ties.links ?? new Set()).add(link);
    }
    return link.ref;
  }

  unlink(which: LinkRef | ActorRef): void {
    const { cell, phase } = this.owner;
    if (phase === "over") return;
    for (const link of cell.ties?.links ?? []) {
      if (isRef(which) ? link.other(cell).id !== which.id : link.ref !== which) continue;
      link.cut = true;
      link.dissolve();
    }
  }

  dissolve(): void {
    const { cell } = this.owner;
    for (const end of this.watches.values()) end();
    this.watches.clear();
    // An actor that stops for good keeps its links until they have been told.
    if (cell.fate) return;
    for (const link of cell.ties?.links ?? []) if (link.maker === this.owner) link.dissolve();
  }
}
