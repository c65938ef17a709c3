import { decode } from "../codec.js";
import { checkCount, checkName } from "../limits.js";

export interface SnapshotOptions {
  /** The number of events between snapshots. Default 1,000. */
  readonly every?: number | undefined;
  /** Raise it when the state's shape or meaning changes: snapshots of another version are ignored. Default 1. */
  readonly version?: number | undefined;
  /** A larger snapshot is skipped, and that is logged. Default 16 MiB. */
  readonly maxBytes?: number | undefined;
}

/** How an actor's state follows from its events. */
export interface ModelOptions<State, Event> {
  /** Names the sort of actor. It is stored with every commit, so it must never change. It cannot hold a slash. */
  readonly kind: string;
  /** The state before the first event. */
  readonly initial: (id: string) => State;
  /** The state after one more event. It must be pure: it changes neither argument, and runs again at each recovery. */
  readonly apply: (state: NoInfer<State>, event: Event) => NoInfer<State>;
  /** The version that new events are written in. Default 1. */
  readonly version?: number | undefined;
  /** For each earlier version, a function that turns one of its events into one of the next. */
  readonly upcasters?: Readonly<Record<number, (event: never) => unknown>> | undefined;
  /** `false` neither saves nor loads any. */
  readonly snapshots?: SnapshotOptions | false | undefined;
  /** The most that one command can store: its events and, with an idempotency key, its reply. Default 256 KiB. */
  readonly maxCommitBytes?: number | undefined;
}

/** The options, checked, and with their defaults filled in. */
export interface Model {
  readonly kind: string;
  readonly initial: (id: string) => unknown;
  readonly apply: (state: unknown, event: unknown) => unknown;
  readonly version: number;
  /** The first is for version 1. */
  readonly upcasters: readonly ((event: unknown) => unknown)[];
  readonly snapshots: { readonly every: number; readonly version: number; readonly maxBytes: number } | false;
  readonly maxCommitBytes: number;
}

function checkFunction<F>(option: string, value: unknown): F {
  if (typeof value === "function") return value as F;
  throw new TypeError(`A persistent actor needs a function as \`${option}\`.`);
}

export function modelOf<State, Event>(options: ModelOptions<State, Event>): Model {
  const { kind, version = 1, upcasters = {}, snapshots = {}, maxCommitBytes = 256 * 1024 } = options;
  checkName("A persistent actor's kind", kind);
  if (kind.includes("/")) throw new RangeError(`A kind cannot hold a slash, but is ${JSON.stringify(kind)}.`);
  if (Object.keys(upcasters).some((from) => Number(from) >= version))
    throw new RangeError(`An upcaster must be for a version below ${version}. Raise \`version\`.`);
  return {
    kind,
    initial: checkFunction("initial", options.initial),
    apply: checkFunction("apply", options.apply),
    version: checkCount("version", version),
    upcasters: Array.from({ length: version - 1 }, (_, index) =>
      checkFunction(`upcasters[${index + 1}]`, upcasters[index + 1]),
    ),
    snapshots: snapshots && {
      every: checkCount("snapshots.every", snapshots.every ?? 1000),
      version: checkCount("snapshots.version", snapshots.version ?? 1),
      maxBytes: checkCount("snapshots.maxBytes", snapshots.maxBytes ?? 16 * 1024 * 1024),
    },
    maxCommitBytes: checkCount("maxCommitBytes", maxCommitBytes),
  };
}

/** Decodes events that were written in `version`, and brings them up to the model's. */
export function readEvents(model: Model, version: number, text: string): readonly unknown[] {
  const events = decode(text) as unknown[];
  if (version === model.version) return events;
  if (version > model.version)
    throw new RangeError(`Its events have version ${version}, and this code knows versions up to ${model.version}.`);
  const steps = model.upcasters.slice(version - 1);
  return events.map((event) => steps.reduce((older, upcast) => upcast(older), event));
}
