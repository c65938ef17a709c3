import { Clock, Context, Effect, emptyContext, type Fiber, Tracer } from "@keelson/effect-core";
import { Alarms } from "../cell/alarms.js";
import { type Blueprint, blueprintOf } from "../cell/behavior.js";
import { Cell } from "../cell/cell.js";
import { RunQueue } from "../cell/scheduler.js";
import type { SpawnOptions } from "../define/definition.js";
import { NameTakenError } from "../errors.js";
import { CellHandle } from "../extension/local-actor.js";
import type { Extension } from "../extension/port.js";
import { DeadLetters } from "../observe/dead-letters.js";
import { type CauseLogger, makeLogger } from "../observe/logging.js";
import { emit, isHeard, TelemetryEvents } from "../observe/telemetry.js";
import {
  type ActorOptions,
  applyOptions,
  defaultSettings,
  type Settings,
  type SupervisionOptions,
} from "../settings.js";
import { Family } from "../supervision/family.js";
import { Patience } from "../supervision/patience.js";
import { Entities } from "./entities.js";
import { Groups } from "./groups.js";
import type { ActorSystem, SystemOptions } from "./system.js";

const NO_ARGS: readonly unknown[] = [];

/** The insides of a system, shared by all its cells. */
export class Host {
  readonly nodeId: string;
  readonly context: Context<unknown>;
  readonly clock: Clock.Clock;
  readonly tracer: Tracer.Tracer | undefined;
  readonly log: CauseLogger;
  readonly supervision: SupervisionOptions;
  readonly alarms: Alarms;
  readonly queue: RunQueue;
  readonly roots = new Family(undefined);
  readonly names = new Map<string, Cell>();
  readonly groups = new Groups();
  readonly entities: Entities = new Entities(this);
  readonly deadLetters = new DeadLetters();
  readonly patience = new Patience();
  readonly onShutdown = new Set<() => void>();
  phase: "running" | "stopping" | "stopped" = "running";
  actorCount = 0;
  extension: Extension | undefined = undefined;
  /** The first top-level actor whose failure was escalated. */
  failedActor: string | undefined = undefined;
  private readonly settings: Settings;
  private readonly settingsByBlueprint = new WeakMap<Blueprint, Settings>();
  private nextSerial = 1;

  constructor(
    readonly system: ActorSystem<unknown>,
    options: SystemOptions<never>,
  ) {
    this.nodeId = options.nodeId ?? `node-${Math.random().toString(36).slice(2, 10)}`;
    // The system outlives whatever made it, so it takes neither its cancellation nor its span.
    const services = Context.withoutCancellation(options.context ?? emptyContext);
    this.context = Context.add(services, Tracer.CurrentSpan, undefined) as Context<unknown>;
    this.clock = Context.get(this.context, Clock.Clock);
    this.tracer = Context.get(this.context, Tracer.Tracer);
    this.log = makeLogger(this.context, { nodeId: this.nodeId });
    const settings = applyOptions(defaultSettings, options);
    // A parent's options for its children come between the system's and the child's own.
    this.supervision = settings.supervision;
    this.settings = { ...settings, supervision: {} };
    this.alarms = new Alarms(this.clock);
    this.queue = new RunQueue(this.alarms, this.clock);
  }

  settingsFor(blueprint: Blueprint, options: ActorOptions | undefined): Settings {
    if (blueprint.options === undefined) return applyOptions(this.settings, options);
    const shared = this.settingsByBlueprint.get(blueprint) ?? applyOptions(this.settings, blueprint.options);
    this.settingsByBlueprint.set(blueprint, shared);
    return applyOptions(shared, options);
  }

  makeCell(
    family: Family,
    blueprint: Blueprint,
    settings: Settings,
    name: string | undefined,
    args: readonly unknown[],
  ): Cell {
    return new Cell(this, family, blueprint, settings, this.nextSerial++, name, args);
  }

  adopt(cell: Cell): void {
    cell.family.add(cell);
    this.actorCount++;
    if (cell.name !== undefined) this.names.set(cell.name, cell);
    if (isHeard()) emit(TelemetryEvents.actor.spawn, cell, {}, { name: cell.name, parent_id: cell.family.parent?.id });
  }

  /** Makes a cell that nobody knows of yet. */
  prepare(family: Family, definition: unknown, options: SpawnOptions | undefined): Cell {
    const blueprint = blueprintOf(definition);
    const name = options?.name;
    if (name !== undefined && this.names.has(name)) throw new NameTakenError(name);
    return this.makeCell(family, blueprint, this.settingsFor(blueprint, options), name, options?.args ?? NO_ARGS);
  }

  introduce(cell: Cell): void {
    this.extension?.arrived(new CellHandle(cell));
  }

  spawn(family: Family, definition: unknown, options: SpawnOptions | undefined): Cell {
    if (options !== undefined) this.extension?.admit(options);
    const cell = this.prepare(family, definition, options);
    this.adopt(cell);
    if (cell.name !== undefined) this.introduce(cell);
    cell.start();
    return cell;
  }

  forget(cell: Cell): void {
    this.actorCount--;
    if (cell.name !== undefined) this.names.delete(cell.name);
    for (const group of cell.ties?.groups ?? []) this.groups.leave(group, cell);
  }

  /** Runs supervision work on the system's clock. */
  fork(effect: Effect<void>): Fiber.Fiber<void> {
    return Effect.runFork(Effect.provide(effect, this.context));
  }

  escalated(cell: Cell): void {
    this.failedActor ??= cell.id;
    this.log.error("A top-level actor escalated its failure, so the system is now unhealthy.", undefined, {
      actor: cell.id,
    });
  }
}
