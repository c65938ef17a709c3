import type { ActorContext } from "@keelson/effect-actor";
import { holdsLease } from "@keelson/effect-actor/extension";
import { Clock, Context, log } from "@keelson/effect-core";
import { warnOnce } from "@keelson/effect-core/Misuse";
import { decode, encode, fingerprintOf } from "../codec.js";
import { KeyReusedError, UnstorableValueError, WriteConflictError } from "../errors.js";
import { type Changes, Journal } from "../journal/journal.js";
import { checkName, checkSize } from "../limits.js";
import { copyOf, isObject } from "../values.js";
import { type Addressee, changesOf } from "./changes.js";
import type { Decision } from "./decision.js";
import { warnUnlessHosted } from "./hosted.js";
import { type Imprint, imprintOf, matches } from "./imprint.js";
import { initialOf, type Model, readEvents } from "./model.js";
import { type Fold, replay } from "./replay.js";
import { encodeState } from "./shape.js";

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
  /** The snapshot that is being saved. It never rejects. */
  saving: Promise<void> | undefined = undefined;
  readonly journal: Journal;
  private fold!: Fold;
  /** Whether the journal may differ from `fold`: at the start, and after any write that was not confirmed. */
  private isUnconfirmed = true;
  private imprint: Imprint | undefined = undefined;
  /** Set when a state that is too large for an imprint is found to differ from its replay. */
  private hasDrifted = false;
  private readonly name: string;

  constructor(
    private readonly ctx: ActorContext<Journal>,
    private readonly model: Model,
    private readonly self: Addressee,
    readonly id: string,
  ) {
    this.name = `${model.kind}/${id}`;
    this.journal = Context.get(ctx, Journal);
  }

  get state(): unknown {
    return this.fold.state;
  }

  get sequence(): number {
    return this.fold.sequence;
  }

  /** Whether it has to recover before its state can be used. */
  get isStale(): boolean {
    return this.isUnconfirmed || this.isTampered;
  }

  private get isTampered(): boolean {
    if (!this.hasDrifted && (this.imprint === undefined || matches(this.state, this.imprint))) return false;
    warnOnce(
      `The state of a ${JSON.stringify(this.model.kind)} is not what its events make, so it is read from the journal again. Only \`apply\` may change it, and \`apply\` must depend on its arguments alone.`,
    );
    return true;
  }

  async recover(): Promise<void> {
    checkName("A persistent actor's id", this.id);
    this.isUnconfirmed = true;
    this.hasDrifted = false;
    this.fold = await replay(this.ctx, this.model, this.id);
    this.imprint = isObject(this.state) ? imprintOf(this.state) : undefined;
    this.isUnconfirmed = false;
    this.snapshotIfDue(true);
  }

  /** The receipt of the command that first used this key, if one has. */
  async recall({ key, fingerprint }: Claim): Promise<Receipt | undefined> {
    const commit = await this.journal.findByKey(this.name, key);
    if (commit === undefined) return undefined;
    if (commit.sequence > this.fold.sequence) this.isUnconfirmed = true;
    const receipt = decode(commit.receipt as string) as Receipt;
    if (receipt.fingerprint === fingerprint) return receipt;
    throw new KeyReusedError({
      message: `${JSON.stringify(this.name)} has had the idempotency key ${JSON.stringify(key)} with another command or other arguments. Use a new key for each request.`,
      stream: this.name,
      key,
    });
  }

  /**
   * Stores a decision, and resolves to its reply, boxed so that a promise stays one. `completes` is the delivery that
   * brought the command.
   */
  async commit(decision: Decision<unknown>, claim?: Claim, completes?: string): Promise<{ readonly reply: unknown }> {
    const { ctx, model, name: stream } = this;
    if (decision.events.length === 0 && decision.plans.length === 0 && claim === undefined) {
      const reply = this.replyOf(decision, this.state);
      if (completes !== undefined) await this.complete(completes);
      return { reply };
    }
    const sequence = this.fold.sequence + 1;
    const now = Math.floor(Context.get(ctx, Clock.Clock).now());
    const events = encode("events", decision.events);
    const changes = this.changesOf(decision, sequence, now, completes);
    const payload = changes?.deliveries?.reduce((text, { args }) => text + args, events) ?? events;
    checkSize(
      `The command's events${payload === events ? "" : " and deliveries"}`,
      payload,
      "maxCommitBytes",
      model.maxCommitBytes,
    );
    if (this.isTampered) await this.recover();

    // Applied before the write, so that an event which `apply` throws on is never stored. Applied as decoded, so that
    // the state is what a replay would make, and shares no object with the caller.
    this.isUnconfirmed = true;
    const state = this.fold.after(readEvents(model, model.version, events));
    const imprint = isObject(state) ? imprintOf(state) : undefined;
    const reply = this.replyOf(decision, state);
    const receipt = claim ? encode("receipt", { fingerprint: claim.fingerprint, reply }) : null;
    if (receipt) checkSize("The command's events and reply", payload + receipt, "maxCommitBytes", model.maxCommitBytes);

    // A handler that was given up on can still get here, while the next incarnation or another node runs.
    Context.throwIfCancelled(ctx);
    if (!holdsLease(ctx)) {
      const message = `This node has lost its lease on ${JSON.stringify(stream)}. Nothing was stored, so the command can be sent again.`;
      throw new WriteConflictError({ message, stream, sequence });
    }
    const commit = {
      stream,
      sequence,
      timestamp: now,
      version: model.version,
      events,
      key: claim?.key ?? null,
      receipt,
    };
    await this.journal.append(changes ? { changes, ...commit } : commit);
    this.fold.advance(state, decision.events.length);
    this.imprint = imprint;
    this.isUnconfirmed = false;
    if (changes?.deliveries) for (const { kind } of changes.deliveries) warnUnlessHosted(ctx, kind);
    this.snapshotIfDue(false);
    return { reply };
  }

  /**
   * Removes a delivery whose command has stored nothing. With no write to conflict, nothing else would show that the
   * command was decided on a state which lacks a late write of the last owner, perhaps the one that left the delivery.
   */
  async complete(delivery: string): Promise<void> {
    const { journal, name: stream, sequence } = this;
    const [unseen] = await journal.read(stream, sequence, 1);
    if (unseen) {
      this.isUnconfirmed = true;
      const message = `${JSON.stringify(stream)} has had another writer, so its state was out of date. Nothing was stored, so the command can be sent again.`;
      throw new WriteConflictError({ message, stream, sequence: sequence + 1 });
    }
    await journal.deliveries?.remove(delivery);
  }

  /** Saves a snapshot, and deletes the commits that it covers and that every projection has passed. */
  async compact(): Promise<void> {
    await this.saving;
    await this.saveSnapshot(false);
    await this.journal.trim(this.name);
  }

  /** The caller gets a copy, since the reply may be a part of the state. */
  private replyOf({ answer }: Decision<unknown>, state: unknown): unknown {
    const reply = answer(state as never);
    return isObject(state) ? copyOf(reply) : reply;
  }

  private changesOf(
    { plans }: Decision<unknown>,
    sequence: number,
    now: number,
    completes?: string,
  ): Changes | undefined {
    if (plans.length === 0) return completes === undefined ? undefined : { completes };
    if (this.journal.deliveries === undefined)
      throw new UnstorableValueError({
        message:
          "This journal cannot store timers or sends, so nothing was stored. Its adapter has no `work` store, or its tables could not be brought to format 2.",
      });
    return { ...changesOf(plans, { self: this.self, id: this.id, sequence, now }), completes };
  }

  /** Commands do not wait for a snapshot, and do not fail with it: it only shortens the next recovery. */
  private snapshotIfDue(isFresh: boolean): void {
    const { snapshots } = this.model;
    const { fold } = this;
    if (!snapshots || fold.eventsSinceSnapshot < snapshots.every || fold.isDowncast || this.saving) return;
    fold.eventsSinceSnapshot = 0;
    this.saving = this.saveSnapshot(isFresh)
      .catch((error) => log(this.ctx, "Warning", `No snapshot of ${JSON.stringify(this.name)} was saved.`, error))
      .finally(() => {
        this.saving = undefined;
      });
  }

  /** A state is fresh if no handler has seen it. Any other that cannot be shown to be intact is replayed. */
  private async saveSnapshot(isFresh: boolean): Promise<void> {
    const { model, id, imprint } = this;
    if (!model.snapshots) return;
    const { version, maxBytes } = model.snapshots;
    const { sequence, state: held } = this.fold;
    const initial = initialOf(model, id);
    let state = encodeState(held, initial);
    checkSize("The snapshot", state, "snapshots.maxBytes", maxBytes);
    if (!isFresh && isObject(held) && !(imprint && matches(held, imprint))) {
      const replayed = await replay(Context.withoutCancellation(this.ctx), model, id, sequence);
      const text = encodeState(replayed.state, initial);
      this.hasDrifted ||= text !== state;
      state = text;
    }
    await this.journal.saveSnapshot({ stream: this.name, sequence, version, state });
  }
}
