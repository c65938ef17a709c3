// A link is two ends that tell each other what happens. The far end may be in another process.
import { addressOf, isCell, type Place } from "../cell/address.js";
import type { Cell } from "../cell/cell.js";
import { Notice } from "../cell/envelope.js";
import type { Incarnation } from "../cell/incarnation.js";
import type { LinkEnd } from "../extension/recipient.js";
import { type LinkRef, movedMessage, NOT_FOUND, type TerminationReason } from "../messages.js";
import type { ActorRef } from "../refs.js";
import { deliver } from "./signals.js";

/** Tells the actors at the far ends apart. Ids alone would not: two systems in one process can give the same. */
export type Party = Cell | string;

const ORIGINS_KEPT = 8;

const partyAt = (place: Place): Party => (isCell(place) ? place : place.id);

/** A cell's end of a link. */
export class Link implements LinkEnd {
  /** Unlinked on purpose, so that an exit message still on its way is dropped. */
  cut = false;
  far: LinkEnd | undefined = undefined;

  /** The end that has a `maker` lasts as long as that incarnation. */
  constructor(
    private readonly cell: Cell,
    private readonly party: Party,
    readonly ref: LinkRef,
    readonly maker: Incarnation | undefined,
  ) {
    const ties = cell.tie();
    ties.links ??= new Map();
    ties.links.set(party, [...(ties.links.get(party) ?? []), this]);
  }

  exit(reason: TerminationReason, origin?: string): void {
    const { cell, ref } = this;
    const { incarnation } = cell;
    // Over a network, a crash can come back round the links after the restart that it led to.
    if (origin !== undefined && cell.ties?.origins?.includes(origin)) return;
    if (reason.type !== "moved") deliver(ref.actorRef, cell, reason, { link: this, origin });
    else if (incarnation?.phase === "live" && !this.cut) {
      this.dissolve(false);
      const link = makeLink(incarnation, ref);
      const message = { ...movedMessage(ref.actorRef, reason), linkRef: ref };
      cell.enqueue(new Notice("info", message, () => incarnation.phase === "live" && !link?.cut));
    }
  }

  dissolve(cut: boolean): void {
    const links = this.cell.ties?.links;
    const rest = links?.get(this.party)?.filter((link) => link !== this) ?? [];
    if (rest.length > 0) links?.set(this.party, rest);
    else links?.delete(this.party);
    this.cut ||= cut;
  }

  /** Dissolves both ends. */
  release(cut: boolean): void {
    this.dissolve(cut);
    this.far?.dissolve(cut);
  }
}

export const linksOf = (cell: Cell): Link[] => [...(cell.ties?.links?.values() ?? [])].flat();

/** Links an incarnation to an actor, or finds the link that it has made to it. There is none to itself. */
export function makeLink(maker: Incarnation, ref: LinkRef): Link | undefined {
  const { cell } = maker;
  const place = addressOf(ref.actorRef).open();
  if (maker.phase === "over" || place === cell) return undefined;
  const known = cell.ties?.links?.get(partyAt(place))?.find((link) => link.maker === maker);
  if (known) return known;
  const link = new Link(cell, partyAt(place), ref, maker);
  link.far = isCell(place) ? acceptLink(place, cell.ref, link) : place.link(cell.ref, link);
  return link;
}

/** Makes the end of a link that another actor has asked for. */
export function acceptLink(cell: Cell, from: ActorRef, far: LinkEnd): Link {
  const place = addressOf(from).peek();
  const link = new Link(cell, place ? partyAt(place) : from.id, { type: "link", actorRef: from }, undefined);
  link.far = far;
  if (cell.ties?.buried || (cell.fate && cell.ties?.announced)) {
    far.exit(NOT_FOUND);
    link.release(false);
  }
  return link;
}

/** Tells all who are linked to `cell` that its life has ended. */
export function announce(cell: Cell, reason: TerminationReason): void {
  const { ties, host, serial } = cell;
  if (!ties?.links?.size) return;
  const origin = ties.struckBy ?? `${serial}.${ties.restarts}${host.extension?.idSuffix ?? host.nodeId}`;
  ties.origins = [origin, ...(ties.origins ?? [])].slice(0, ORIGINS_KEPT);
  // Two actors that have each linked to the other still get one signal.
  for (const [link] of [...ties.links.values()]) link?.far?.exit(reason, origin);
}
