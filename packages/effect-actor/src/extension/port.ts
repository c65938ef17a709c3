import type { Clock, Tracer } from "@keelson/effect-core";
import { addressOf, isCell, type Place, RemoteAddress } from "../cell/address.js";
import type { Alarm } from "../cell/alarms.js";
import { blueprintOf, type Sort } from "../cell/behavior.js";
import { Envelope } from "../cell/envelope.js";
import { Ref } from "../cell/ref.js";
import type { SpawnOptions } from "../define/definition.js";
import type { DeadLetterReason } from "../messages.js";
import type { ActorRef } from "../refs.js";
import type { EntityOptions } from "../system/entities.js";
import { type ActorSystem, hostOf } from "../system/system.js";
import { CellHandle, type LocalActor } from "./local-actor.js";
import type { Mail, Remote } from "./recipient.js";

/** What a system asks of the package that extends it. */
export interface Extension {
  /** Ends the id of each actor but entities, to make it unique beyond this system. */
  readonly idSuffix: string;
  /** These three stand in for the system's own `spawn`, `getActorByName` and `entity`, which are in the `Port`. */
  spawn(definition: unknown, options: SpawnOptions): ActorRef;
  lookUp(name: string): Promise<ActorRef | null>;
  entity(definition: unknown, key: string, options: EntityOptions | undefined): ActorRef;
  /** Called before an actor is spawned here with options. It throws to refuse them. */
  admit(options: SpawnOptions): void;
  /** Called for each entity and each actor with a name, before it starts. */
  arrived(actor: LocalActor): void;
}

/** What a system offers to the package that extends it. */
export interface Port {
  readonly clock: Clock.Clock;
  readonly tracer: Tracer.Tracer | undefined;
  /** The system's deadlines, which share one timer. `now` saves reading the clock. */
  readonly alarms: { set(alarm: Alarm, millis: number, now?: number): void; clear(alarm: Alarm): void };
  spawn(definition: unknown, options: SpawnOptions): LocalActor;
  lookUp(name: string): ActorRef | undefined;
  entity(definition: unknown, key: string, options: EntityOptions | undefined): ActorRef;
  /** Makes a top-level actor with this id, without asking the extension. It starts in a later turn. */
  create(definition: unknown, options: SpawnOptions, id: string): LocalActor;
  topLevel(): LocalActor[];
  /** Reports mail that will never be handled. Its caller is not told. */
  deadLetter(recipient: ActorRef, mail: Mail, reason: DeadLetterReason): void;
}

/** Joins an extension to a system that has no actors yet. */
export function extend(system: ActorSystem<never>, extension: Extension): Port {
  const host = hostOf(system);
  host.extension = extension;
  return {
    clock: host.clock,
    tracer: host.tracer,
    alarms: host.alarms,
    spawn: (definition, options) => new CellHandle(host.spawn(host.roots, definition, options)),
    lookUp: (name) => host.names.get(name)?.ref,
    entity: (definition, key, options) => host.entities.ref(definition, key, options),
    create(definition, options, id) {
      const cell = host.prepare(host.roots, definition, options);
      cell.tie().fixedId = id;
      host.adopt(cell);
      cell.schedule();
      return new CellHandle(cell);
    },
    topLevel: () => host.roots.members().map((cell) => new CellHandle(cell)),
    deadLetter(ref, { message, args, caller }, reason) {
      const envelope = new Envelope(caller ? "call" : "cast", message, args, undefined);
      host.deadLetters.add({ id: ref.id, ref, host }, envelope, reason);
    },
  };
}

/**
 * Calls `listener`, which must not throw, when a shutdown begins that lets actors finish their mail. Messages that it
 * sends are handled before any actor stops. Returns a function that ends the subscription.
 */
export function onShutdown(system: ActorSystem<never>, listener: () => void): () => void {
  const listeners = hostOf(system).onShutdown;
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const sortOf = (definition: unknown): Sort => blueprintOf(definition);

export const refTo = (remote: Remote): ActorRef => new Ref(new RemoteAddress(remote), undefined);

const recipientAt = (place: Place): LocalActor | Remote => (isCell(place) ? new CellHandle(place) : place);

/** Where a message through this ref would go now. This starts an entity that is not running. */
export const open = (ref: ActorRef): LocalActor | Remote => recipientAt(addressOf(ref).open());

/** The same, or nothing for an entity that is not running. */
export function peek(ref: ActorRef): LocalActor | Remote | undefined {
  const place = addressOf(ref).peek();
  return place && recipientAt(place);
}

/** What `refTo` made this ref from. */
export const remoteOf = (ref: ActorRef): Remote | undefined => addressOf(ref).remote;
