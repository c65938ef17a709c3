import { Duration } from "@keelson/effect-core";
import { type Blueprint, blueprintOf } from "../cell/behavior.js";
import type { Cell } from "../cell/cell.js";
import { Ref } from "../cell/ref.js";
import { IdleTimer } from "../cell/timers.js";
import { NORMAL } from "../messages.js";
import type { ActorRef } from "../refs.js";
import type { ActorOptions, Settings } from "../settings.js";
import { stopSoon } from "../supervision/lifecycle.js";
import type { Host } from "./host.js";

export interface EntityOptions extends ActorOptions {
  /** How long it stays in memory with nothing to do. Default 2 minutes. */
  readonly idleTimeout?: Duration.DurationInput | undefined;
}

const IDLE_TIMEOUT_MS = 120_000;

/** Actors that start on their first message and stop when idle. At most one runs for a definition and an id. */
export class Entities {
  private readonly byBlueprint = new Map<Blueprint, Map<string, Cell>>();

  constructor(private readonly host: Host) {}

  ref(definition: unknown, key: string, options: EntityOptions | undefined): ActorRef {
    if (typeof key !== "string") throw new TypeError(`An entity's id must be a string, but is of type ${typeof key}.`);
    const blueprint = blueprintOf(definition);
    const settings = this.host.settingsFor(blueprint, options);
    const idleTimeout = Duration.toMillis(options?.idleTimeout ?? IDLE_TIMEOUT_MS);
    const running = this.byBlueprint.get(blueprint) ?? new Map<string, Cell>();
    this.byBlueprint.set(blueprint, running);
    const id = `${blueprint.kind}/${key}`;
    const open = (): Cell => {
      const cell = running.get(key);
      return cell && cell.fate === undefined ? cell : this.activate(blueprint, settings, idleTimeout, running, key, id);
    };
    return new Ref({ id, name: undefined, open, peek: () => running.get(key) }, undefined);
  }

  private activate(
    blueprint: Blueprint,
    settings: Settings,
    idleTimeout: number,
    running: Map<string, Cell>,
    key: string,
    id: string,
  ): Cell {
    const { host } = this;
    const cell = host.makeCell(host.roots, blueprint, settings, undefined, [key]);
    const ties = cell.tie();
    ties.fixedId = id;
    ties.entityKey = key;
    if (host.roots.closed) {
      // It stands in for an actor that can no longer start, and turns the message away like any that has stopped.
      cell.fate = NORMAL;
      ties.buried = true;
      return cell;
    }
    const previous = running.get(key);
    running.set(key, cell);
    ties.watch(() => running.get(key) === cell && running.delete(key));
    ties.passivation = new IdleTimer(
      cell,
      idleTimeout,
      () => cell.incarnation?.stashed?.size || stopSoon(cell, NORMAL, true),
    );
    host.adopt(cell);
    if (previous) this.succeed(previous, cell);
    host.introduce(cell);
    cell.schedule();
    return cell;
  }

  /** Messages that come while an entity stops wait in its successor's mailbox until it is gone. */
  private succeed(previous: Cell, successor: Cell): void {
    const release = successor.hold();
    successor.tie().predecessor = previous;
    previous.tie().watch(() => {
      successor.tie().predecessor = undefined;
      release();
    });
  }
}
