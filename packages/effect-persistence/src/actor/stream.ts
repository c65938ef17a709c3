import { Clock, Context, log } from "@keelson/effect-core";
import { decode, encode, fingerprintOf } from "../codec.js";
import { KeyReusedError, ReplayError, unreadable } from "../errors.js";
import { Journal, type StoredCommit } from "../journal/journal.js";
import { checkName, checkSize, PAGE_SIZE } from "../limits.js";
import type { Decision } from "./decision.js";
import { type Model, readEvents } from "./model.js";

/** What identifies a command that carries an idempotency key. */
export interface Claim {
  readonly key: string;
  readonly fingerprint: string;
}

interface Receipt {
  readonly fingerprint: string;
  readonly reply: unknown;
}

export function claimOf(key: string, command: string, args: readonly unknown[]): Claim {
  checkName("An idempotency key", key);
  return { key, fingerprint: fingerprintOf(command, args) };
}

/** One actor's history in the journal, and the state that it comes to. Its actor uses it for one command at a time. */
export class Stream {
  state: unknown = undefined;
  /** Whether the journal may differ from `state`: at the start, and after any write that was not confirmed. */
  stale = true;
  /** The snapshot that is being saved. It never rejects. */
  saving: Promise<void> | undefined = undefined;
  private sequence = 0;
  private eventsSinceSnapshot = 0;
  private readonly name: string;
  private readonly journal: Journal;
  private readonly clock: Clock.Clock;

  constructor(
    private readonly ctx: Context<Journal>,
    private readonly model: Model,
    readonly id: string,
  ) {
    this.name = `${model.kind}/${id}`;
    this.journal = Context.get(ctx, Journal);
    this.clock = Context.get(ctx, Clock.Clock);
  }

  async recover(): Promise<void> {
    checkName("A persistent actor's id", this.id);
    this.state = this.model.initial(this.id);
    this.sequence = this.eventsSinceSnapshot = 0;
    await this.restoreSnapshot();
    let page: readonly StoredCommit[];
    do {
      Context.throwIfCancelled(this.ctx);
      page = await this.journal.read(this.name, this.sequence, PAGE_SIZE);
      for (const commit of page) this.replay(commit);
    } while (page.length > 0);
    this.stale = false;
    this.snapshotIfDue();
  }

  /** The receipt of the command that first used this key, if one has. */
  async recall({ key, fingerprint }: Claim): Promise<Receipt | undefined> {
    const commit = await this.journal.findByKey(this.name, key);
    if (commit === undefined) return undefined;
    if (commit.sequence > this.sequence) this.stale = true;
    const receipt = decode(commit.receipt as string) as Receipt;
    if (receipt.fingerprint === fingerprint) return receipt;
    throw new KeyReusedError({
      message: `${JSON.stringify(this.name)} has had the idempotency key ${JSON.stringify(key)} with another command or other arguments. Use a new key for each request.`,
      stream: this.name,
      key,
    });
  }

  /** Stores a decision, and resolves to its reply, boxed so that a promise stays one. */
  async commit(decision: Decision<unknown>, claim: Claim | undefined): Promise<{ readonly reply: unknown }> {
    const { model, name: stream } = this;
    if (decision.events.length === 0 && claim === undefined) return { reply: decision.answer(this.state as never) };
    const events = encode("events", decision.events);
    checkSize("The command's events", events, "maxCommitBytes", model.maxCommitBytes);

    // Applied before the write, so that an event which `apply` throws on is never stored. Applied as decoded, so that
    // the state is what a replay would make, and shares no object with the caller.
    const state = readEvents(model, model.version, events).reduce(
      (last, event) => model.apply(last, event),
      this.state,
    );
    this.stale = true;
    const reply = decision.answer(state as never);
    const receipt = claim ? encode("receipt", { fingerprint: claim.fingerprint, reply }) : null;
    if (receipt) checkSize("The command's events and reply", events + receipt, "maxCommitBytes", model.maxCommitBytes);

    // A handler that was given up on can still get here, while the next incarnation runs.
    Context.throwIfCancelled(this.ctx);
    await this.journal.append({
      stream,
      sequence: this.sequence + 1,
      timestamp: Math.floor(this.clock.now()),
      version: model.version,
      events,
      key: claim?.key ?? null,
      receipt,
    });
    this.advance(state, decision.events.length);
    this.stale = false;
    this.snapshotIfDue();
    return { reply };
  }

  private advance(state: unknown, events: number): void {
    this.state = state;
    this.sequence++;
    // A commit that holds only a receipt has to be read at recovery all the same.
    this.eventsSinceSnapshot += events || 1;
  }

  private replay(commit: StoredCommit): void {
    const { model, name: stream } = this;
    const sequence = this.sequence + 1;
    if (commit.sequence !== sequence)
      throw new ReplayError({
        message: `Commits ${sequence} to ${commit.sequence - 1} of ${JSON.stringify(stream)} are gone, and no usable snapshot covers them. Restore them, or go back to the \`snapshots.version\` that the stream was trimmed with.`,
        stream,
        sequence,
      });
    try {
      const events = readEvents(model, commit.version, commit.events);
      let { state } = this;
      for (const event of events) state = model.apply(state, event);
      this.advance(state, events.length);
    } catch (cause) {
      throw unreadable(stream, sequence, cause);
    }
  }

  private async restoreSnapshot(): Promise<void> {
    const { snapshots } = this.model;
    if (!snapshots) return;
    const snapshot = await this.journal.loadSnapshot(this.name);
    if (snapshot?.version !== snapshots.version) return;
    try {
      this.state = decode(snapshot.state);
      this.sequence = snapshot.sequence;
    } catch (error) {
      log(this.ctx, "Warning", `The snapshot of ${JSON.stringify(this.name)} is unreadable. Replaying in full.`, error);
    }
  }

  /** Commands do not wait for a snapshot, and do not fail with it: it only shortens the next recovery. */
  private snapshotIfDue(): void {
    const { snapshots } = this.model;
    if (!snapshots || this.eventsSinceSnapshot < snapshots.every || this.saving) return;
    this.eventsSinceSnapshot = 0;
    this.saving = this.saveSnapshot(snapshots.version, snapshots.maxBytes)
      .catch((error) => log(this.ctx, "Warning", `No snapshot of ${JSON.stringify(this.name)} was saved.`, error))
      .finally(() => {
        this.saving = undefined;
      });
  }

  private async saveSnapshot(version: number, maxBytes: number): Promise<void> {
    const state = encode("state", this.state);
    checkSize("The snapshot", state, "snapshots.maxBytes", maxBytes);
    await this.journal.saveSnapshot({ stream: this.name, sequence: this.sequence, version, state });
  }
}
