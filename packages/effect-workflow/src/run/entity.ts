// This folder is a run as a persistent entity: its commands, and the work that it does between them.
import { now } from "@keelson/effect-core";
import { type Command, createPersistentActor, type Persist, UnstorableValueError } from "@keelson/effect-persistence";
import {
  compact,
  encode,
  fingerprintOf,
  ON_DEMAND,
  sendByKind,
  setStatus,
} from "@keelson/effect-persistence/extension";
import { RunCancelledError, RunExistsError, RunNotFoundError, SignalRefusedError, WORKFLOW_ERRORS } from "../errors.js";
import { summarize } from "../history/error-types.js";
import type { Ending, Fact, Parent, RunEvent } from "../history/events.js";
import { apply, endsRetries, hasEnded, initial, type RunState, retriesIn, statusAfter } from "../history/state.js";
import { Driver } from "./driver.js";
import type { Settings } from "./settings.js";

/** What a run is doing, without its history. */
export interface Summary extends Pick<RunState, "status" | "since" | "ending"> {
  readonly note: string | undefined;
  readonly until: number | undefined;
  readonly startedAt: number | undefined;
  readonly sequence: number;
}

type RunCommand = Command<RunState, RunEvent>;

const IDLE_TIMEOUT_MS = 10_000;
/** Room in a commit for notes, timers and the signals to parents, beside the most that a step can give. */
const COMMIT_OVERHEAD = 128 * 1024;
const MOST_PARENTS = 3;

/**
 * A run that is working has a timer, which finds it again after a crash. A stuck one has a timer too, to be tried again.
 * Each is set again for half as long as the run has been in that state, within these bounds.
 */
const RECHECK_MS = { running: [2000, 30_000], stuck: [60_000, 3_600_000] } as const;

function recheckAfter(status: keyof typeof RECHECK_MS, elapsed: number): number {
  const [least, most] = RECHECK_MS[status];
  return Math.min(Math.max(elapsed / 2, least), most);
}

const noteOf = (ending: Ending): string | undefined =>
  ending.status === "completed" ? undefined : summarize(ending.error);

const tell = (draft: Persist<RunState>, { kind, id, signal }: Parent, ending: Ending): void =>
  sendByKind(draft, kind, id, "childEnded", [signal, ending]);

export function defineEntity(settings: Settings) {
  const { kind, retention, maxHistory, maxCommitBytes, errors } = settings;
  const label = (id: string): string => `The run ${JSON.stringify(id)} of ${JSON.stringify(kind)}`;
  const driverOf = ({ ctx, id, state }: RunCommand): Driver => Driver.of(settings, ctx, id, state);

  /** Stores facts, with the status that they lead to and the timer that goes with it. */
  function store(command: RunCommand, facts: readonly Fact[]): Persist<RunState> {
    const { ctx, state, persist } = command;
    const at = Math.floor(now(ctx));
    const draft = persist(...facts.map((fact) => ({ ...fact, at })));
    const status = facts.reduce(statusAfter, state.status);
    const last = facts.at(-1);
    const retries = retriesIn(state.history);
    const lasting = facts.some(endsRetries) ? undefined : retries;
    if (last?.type === "paused") {
      const until = last.status === "stuck" ? at + RECHECK_MS.stuck[0] : last.until;
      setStatus(draft, status, last.note, status === "retrying" ? lasting?.since : undefined);
      if (until === null) draft.unschedule("wake");
      else draft.schedule("wake", [], { name: "wake", at: until });
    } else if (last?.type === "ended") {
      setStatus(draft, status, noteOf(last.ending));
      draft.unschedule("wake");
      if (Number.isFinite(retention)) draft.schedule("forget", [], { after: retention });
      for (const parent of state.parents) tell(draft, parent, last.ending);
    } else if (status === "running") {
      const hasWoken = state.status !== "running";
      if (!lasting && (hasWoken || retries)) setStatus(draft, status);
      if (hasWoken) draft.schedule("wake", [], { name: "wake", after: RECHECK_MS.running[0] });
    }
    if (state.started && facts.some(({ type }) => type === "started"))
      draft.schedule("compact", [], { name: "compact", after: 0 });
    return draft;
  }

  /** For facts from outside, which the run has to act on. */
  function receive(command: RunCommand, ...facts: Fact[]): Persist<RunState> {
    driverOf(command).nudge();
    return store(command, facts);
  }

  function checkSize(what: string, value: unknown): UnstorableValueError | undefined {
    try {
      const bytes = Buffer.byteLength(encode(what, value));
      if (bytes <= maxCommitBytes) return undefined;
      const message = `The ${what} would take ${bytes} bytes, and the limit is ${maxCommitBytes}. Store less, or raise \`maxCommitBytes\`.`;
      return new UnstorableValueError({ message });
    } catch (error) {
      return error as UnstorableValueError;
    }
  }

  function start(command: RunCommand, input: unknown, parent?: Parent) {
    const { id, state } = command;
    const unstorable = checkSize("input", input);
    if (unstorable) return unstorable;
    const fingerprint = fingerprintOf("start", [input]);
    const isNew = parent && !state.parents.some((known) => known.signal === parent.signal && known.id === parent.id);
    const awaited: Fact[] = isNew ? [{ type: "awaited", parent }] : [];
    if (!state.started) return receive(command, { type: "started", input, fingerprint }, ...awaited);
    driverOf(command);
    if (state.started.fingerprint !== fingerprint)
      return new RunExistsError({ message: `${label(id)} was started with another input. Give each run its own id.` });
    if (!isNew) return undefined;
    if (state.parents.length >= MOST_PARENTS && !hasEnded(state.status))
      return new RunExistsError({ message: `${label(id)} is awaited by ${MOST_PARENTS} parents already.` });
    const draft = store(command, awaited);
    if (hasEnded(state.status)) tell(draft, parent, state.ending as Ending);
    return draft;
  }

  function signal(command: RunCommand, name: string, value: unknown) {
    const { id, state } = command;
    // The last tenth is kept for the steps that act on the signals.
    const problem = hasEnded(state.status)
      ? "has ended"
      : state.history.length >= 0.9 * maxHistory && "has a full history";
    if (!problem) return checkSize("signal", value) ?? receive(command, { type: "signal", name, value });
    return new SignalRefusedError({
      message: `${label(id)} ${problem}, so it cannot take the signal ${JSON.stringify(name)}.`,
    });
  }

  function cancel(command: RunCommand, given: string | undefined, undo: boolean) {
    const { id, state } = command;
    const reason = given ?? `${label(id)} was cancelled.`;
    if (!state.started) return notFound(id);
    if (hasEnded(state.status) || (undo && (state.isCancelled || state.ending))) return false;
    const ending = state.ending ?? {
      status: "cancelled",
      error: errors.storeThrown(new RunCancelledError({ message: reason })),
    };
    return receive(command, undo ? { type: "cancel", reason } : { type: "ended", ending }).reply(() => true);
  }

  function wake(command: RunCommand) {
    const { ctx, state } = command;
    const { status, since, pause } = state;
    const timer = pause?.timer ?? null;
    if (status === "waiting" || status === "retrying")
      return receive(command, timer === null ? { type: "resumed" } : { type: "timer", timer });
    if (status !== "running" && status !== "stuck") return undefined;
    const driver = driverOf(command);
    if (status === "stuck") driver.revive();
    else driver.nudge();
    return store(command, driver.notes()).schedule("wake", [], {
      name: "wake",
      after: recheckAfter(status, now(ctx) - since),
    });
  }

  async function advance(command: RunCommand) {
    const facts = await driverOf(command).advance(command.state);
    return facts.length > 0 && store(command, facts).reply(() => true);
  }

  function summarizeRun(command: RunCommand): Summary {
    const { status, since, ending, pause, started, history } = command.state;
    driverOf(command);
    const retries = retriesIn(history);
    const note = ending && hasEnded(status) ? noteOf(ending) : (retries ?? pause)?.note;
    return {
      status: retries ? "retrying" : status,
      since: retries?.since ?? since,
      ending,
      note,
      until: pause?.until ?? undefined,
      startedAt: started?.at,
      sequence: command.sequence,
    };
  }

  function forget({ ctx, persist }: RunCommand): Persist<RunState> {
    const draft = persist({ type: "forgotten", at: Math.floor(now(ctx)) });
    setStatus(draft, null);
    return draft.schedule("compact", [], { name: "compact", after: 0 });
  }

  const notFound = (id: string): RunNotFoundError =>
    new RunNotFoundError({ message: `${label(id)} has not been started.` });

  return createPersistentActor({
    kind,
    initial,
    apply,
    errors: WORKFLOW_ERRORS,
    snapshots: { every: ON_DEMAND, maxBytes: 2 ** 29 },
    maxCommitBytes: (1 + MOST_PARENTS) * maxCommitBytes + COMMIT_OVERHEAD,
    idleTimeout: IDLE_TIMEOUT_MS,
  })
    .onCommand("start", start)
    .onCommand("signal", signal)
    .onCommand("signalIfStarted", (command: RunCommand, name: string, value: unknown) =>
      command.state.started ? signal(command, name, value) : notFound(command.id),
    )
    .onCommand("childEnded", (command: RunCommand, name: string, ending: Ending) =>
      command.state.started && !hasEnded(command.state.status)
        ? receive(command, { type: "signal", name, value: ending })
        : undefined,
    )
    .onCommand("cancel", cancel)
    .onCommand(
      "retry",
      (command: RunCommand) =>
        command.state.status === "stuck" && receive(command, { type: "resumed" }).reply(() => true),
    )
    .onCommand("revive", (command: RunCommand) => driverOf(command).revive())
    .onCommand("wake", wake)
    .onCommand("advance", advance)
    .onCommand("summary", summarizeRun)
    .onCommand("events", ({ state }, from: number) => ({
      generation: state.generation,
      events: pageOf(state.history, from),
    }))
    .onCommand("forget", forget)
    .onCommand("compact", (command) => compact(command));
}

const PAGE_BYTES = 256 * 1024;

/** As many events as are sure to fit in a message to another node. */
function pageOf(history: readonly RunEvent[], from: number): RunEvent[] {
  const page: RunEvent[] = [];
  for (let room = PAGE_BYTES; room > 0 && from + page.length < history.length; ) {
    const event = history[from + page.length] as RunEvent;
    page.push(event);
    room -= Buffer.byteLength(encode("event", event));
  }
  return page;
}

export type RunEntity = ReturnType<typeof defineEntity>;
