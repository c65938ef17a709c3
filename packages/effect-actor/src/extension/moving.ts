// The two halves of a move: taking an actor out of one cell, and putting it into another.
import { RemoteAddress } from "../cell/address.js";
import type { Cell } from "../cell/cell.js";
import { Call, type Envelope, isMail, Notice } from "../cell/envelope.js";
import type { Incarnation } from "../cell/incarnation.js";
import type { Moved } from "../messages.js";
import type { ActorRef } from "../refs.js";
import { type ActorOptions, optionsOf } from "../settings.js";
import { watchCell } from "../supervision/bonds.js";
import { stopSoon } from "../supervision/lifecycle.js";
import type { Mail, Remote } from "./recipient.js";

/** All that it takes to go on as the same actor elsewhere. */
export interface Luggage {
  readonly args: readonly unknown[];
  readonly options: ActorOptions;
  readonly state: unknown;
  readonly watched: readonly ActorRef[];
}

/** An actor that handles nothing until `resume` or `handOver` is called. Its mailbox still fills. */
export interface Paused {
  /** Whether the life that was paused has ended all the same, by a stop or an exit signal. */
  readonly isOver: boolean;
  readonly hasChildren: boolean;
  /** The actor must be migratable. Throws what its `getState` throws. */
  pack(): Luggage;
  /** The actor must be migratable. Throws what its `setState` throws. */
  unpack(luggage: Luggage): void;
  /** The stashed and queued mail that is still wanted, in order. */
  mail(): Mail[];
  resume(): void;
  /** Ends the actor here, without its mail, and leads its refs to `remote`. */
  handOver(remote: Remote, reason: Moved): void;
}

const isWanted = (envelope: Envelope): boolean => isMail(envelope) && !(envelope instanceof Call && envelope.settled);

function asMail(envelope: Envelope, now: number): Mail {
  const { message, args, headers } = envelope;
  if (!(envelope instanceof Call)) return { message, args, headers, caller: undefined };
  const caller: Mail["caller"] = {
    timeout: envelope.slot < 0 ? envelope.timeout : envelope.at - now,
    resolve: (value) => envelope.answer(value),
    reject: (error, expected) => void envelope.refuse(error, expected),
  };
  return { message, args, headers, caller };
}

function paused(cell: Cell, life: Incarnation): Paused {
  const { mailbox, host } = cell;
  return {
    resume: cell.hold(),
    get isOver() {
      return life.phase !== "live" || cell.fate !== undefined;
    },
    get hasChildren() {
      return life.children.size > 0;
    },
    pack: () => ({
      args: cell.args,
      options: optionsOf(cell.settings),
      state: life.behavior.migratable?.()?.getState(),
      watched: life.bonds?.watched ?? [],
    }),
    unpack({ state, watched }) {
      life.behavior.migratable?.()?.setState(state);
      const known = new Set(life.bonds?.watched.map(({ id }) => id));
      for (const ref of watched) if (!known.has(ref.id)) life.watch(ref);
    },
    mail() {
      const now = host.clock.monotonic();
      const envelopes = [...(life.stashed?.envelopes ?? []), ...mailbox.all()];
      return envelopes.filter(isWanted).map((envelope) => asMail(envelope, now));
    },
    handOver(remote, reason) {
      life.unstashAll();
      mailbox.admit(Number.POSITIVE_INFINITY);
      const left = mailbox.all();
      while (mailbox.shift());
      cell.tie().forward = new RemoteAddress(remote);
      stopSoon(cell, reason, false);
      for (const each of left) if (isMail(each) && !isWanted(each)) host.deadLetters.add(cell, each, "abandoned");
    },
  };
}

export function pause(cell: Cell, onPaused: (paused: Paused | undefined) => void): void {
  const unwatch = watchCell(cell, () => onPaused(undefined));
  const onItsTurn = (): false => {
    unwatch();
    onPaused(paused(cell, cell.incarnation as Incarnation));
    return false;
  };
  if (cell.fate) return;
  cell.mailbox.putBack(new Notice("info", undefined, onItsTurn));
  cell.schedule();
}
