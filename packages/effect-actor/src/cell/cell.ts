import { Cause, Scheduler } from "@keelson/effect-core";
import { ActorNotFoundError, MailboxFullError, UnhandledMessageError } from "../errors.js";
import type { TerminationReason } from "../messages.js";
import { isObserved, observed } from "../observe/handlers.js";
import { emit, TelemetryEvents } from "../observe/telemetry.js";
import type { Settings } from "../settings.js";
import type { Family } from "../supervision/family.js";
import { crash } from "../supervision/supervisor.js";
import { Ties } from "../supervision/ties.js";
import type { Host } from "../system/host.js";
import type { Address, Place } from "./address.js";
import { type Blueprint, UNHANDLED } from "./behavior.js";
import { Call, Envelope, isMail, labelOf, type Notice } from "./envelope.js";
import { Incarnation } from "./incarnation.js";
import { Mailbox } from "./mailbox.js";
import { isPending } from "./outcome.js";
import { Ref } from "./ref.js";
import { Work } from "./work.js";

/** Inits nest on the call stack up to here, and go through the run queue beyond. */
const DEEPEST_NESTING = 64;

/** The cell whose code is on the call stack. */
let active: Cell | undefined;
let nesting = 0;

/** What lasts of an actor across restarts: its address, its mailbox, and the loop that handles one message at a time. */
export class Cell implements Address {
  readonly ref: Ref = new Ref(this, undefined);
  readonly mailbox = new Mailbox();
  /** The current life. There is none before the first, between two, or after the last. */
  incarnation: Incarnation | undefined = undefined;
  /** The message being handled. */
  current: Envelope | undefined = undefined;
  work: Work | undefined = undefined;
  /** Set once it is certain that the actor will stop for good. It then takes no more mail. */
  fate: TerminationReason | undefined = undefined;
  /** While above zero, no message is handled and no incarnation starts. */
  holds = 0;
  /** What few actors need, made on first use. */
  ties: Ties | undefined = undefined;
  /** Links for the run queue and the family. */
  nextReady: Cell | undefined = undefined;
  older: Cell | undefined = undefined;
  younger: Cell | undefined = undefined;
  /** The "continue" step, which goes before all messages. */
  private continuation: Envelope | undefined = undefined;
  private scheduled = false;

  constructor(
    readonly host: Host,
    readonly family: Family,
    readonly blueprint: Blueprint,
    readonly settings: Settings,
    readonly serial: number,
    readonly name: string | undefined,
    readonly args: readonly unknown[],
  ) {}

  get id(): string {
    return (
      this.ties?.fixedId ?? `${this.name ?? this.blueprint.kind}#${this.serial}${this.host.extension?.idSuffix ?? ""}`
    );
  }

  /** Whether the running code is this actor's own handler. */
  get isCaller(): boolean {
    return active === this;
  }

  get isFull(): boolean {
    return this.mailbox.size >= this.settings.maxSize;
  }

  /** Whether it has finished starting, and has no handler running. */
  get isAtRest(): boolean {
    return this.current === undefined && this.continuation === undefined;
  }

  /** Runs handler code that starts later than its message's turn. */
  asCaller<A>(code: () => A): A {
    const outer = active;
    active = this;
    try {
      return code();
    } finally {
      active = outer;
    }
  }

  open(): Place {
    return this.ties?.forward?.open() ?? this;
  }

  peek(): Place {
    return this.open();
  }

  /** Keeps it from starting and from handling messages, until the function that this returns is called. */
  hold(): () => void {
    this.holds++;
    return () => {
      this.holds--;
      this.schedule();
    };
  }

  tie(): Ties {
    this.ties ??= new Ties();
    return this.ties;
  }

  /** Takes a call or a cast. Only a cast that meets a full mailbox with the strategy "error" makes it throw. */
  post(envelope: Envelope): void {
    if (this.fate !== undefined) this.turnAway(envelope);
    else if (this.isFull) this.overflow(envelope);
    else this.enqueue(envelope);
  }

  /** Adds to the mailbox, whatever its limit. */
  enqueue(envelope: Envelope): void {
    this.mailbox.push(envelope);
    this.schedule();
  }

  turnAway(envelope: Envelope): void {
    const options = this.fate?.type === "error" ? { cause: this.fate.error } : undefined;
    this.host.deadLetters.add(this, envelope, "stopped", () => new ActorNotFoundError(this.id, options));
  }

  schedule(): void {
    if (this.scheduled || this.current !== undefined) return;
    this.scheduled = true;
    this.host.queue.add(this);
  }

  /** Starts an incarnation now, if one is due. */
  start(): void {
    if (this.holds > 0 || this.incarnation !== undefined) return;
    if (nesting >= DEEPEST_NESTING) this.schedule();
    else Scheduler.isolate(() => this.begin());
  }

  /** Handles up to `budget` messages, and returns the cost. */
  run(budget: number): number {
    const { mailbox } = this;
    let cost = 1;
    if (this.incarnation === undefined && this.holds === 0) this.begin();
    while (this.holds === 0 && this.current === undefined && cost <= budget) {
      const envelope = this.continuation ?? mailbox.shift();
      if (envelope === undefined) break;
      this.continuation = undefined;
      mailbox.admit(this.settings.maxSize);
      if (this.isWanted(envelope)) this.handle(envelope);
      cost++;
    }
    this.scheduled = false;
    if (cost > budget) this.schedule();
    else this.ties?.rested(this);
    return cost;
  }

  succeeded(envelope: Envelope, value: unknown): void {
    const incarnation = this.incarnation as Incarnation;
    if (incarnation.stashed?.commit(envelope)) {
      // It will be answered by its replay.
    } else if (value === UNHANDLED) this.unhandled(envelope);
    else if (envelope.kind === "call") (envelope as Call).answer(value);
    else if (envelope.kind === "init" && incarnation.behavior.continues(value)) {
      this.continuation = new Envelope("continue", value, undefined, undefined);
    }
    this.finish();
  }

  /** A typed failure is an answer, if somebody is there to hear it. Anything else is a crash. */
  failed(envelope: Envelope, cause: Cause.Cause<unknown>): void {
    const expected = Cause.isFailure(cause) && !Cause.isDie(cause);
    const told = envelope instanceof Call && envelope.refuse(Cause.squash(cause), expected);
    this.incarnation?.stashed?.cancel();
    if (!(expected && envelope instanceof Call))
      crash(this, cause, `${envelope.kind} ${JSON.stringify(labelOf(envelope))}`);
    else if (!told) this.report("A call failed after its caller had left.", cause);
    this.finish();
  }

  abandoned(envelope: Envelope, error: unknown): void {
    this.incarnation?.stashed?.cancel();
    if (envelope instanceof Call) envelope.refuse(error, true);
    this.finish();
  }

  /** Forgets the current life, which has been wound up. */
  release(): void {
    this.incarnation = this.continuation = undefined;
  }

  report(message: string, cause: Cause.Cause<unknown>): void {
    this.host.log.error(message, cause, { actor: this.id });
  }

  private begin(): void {
    this.incarnation = new Incarnation(this);
    nesting++;
    this.handle(new Envelope("init", undefined, this.args, undefined));
    nesting--;
  }

  private isWanted(envelope: Envelope): boolean {
    const { kind } = envelope;
    if (kind === "cast" || kind === "continue") return true;
    if (kind !== "call") return (envelope as Notice).claim();
    if ((envelope as Call).settled) this.host.deadLetters.add(this, envelope, "abandoned");
    return !(envelope as Call).settled;
  }

  private handle(envelope: Envelope): void {
    const incarnation = this.incarnation as Incarnation;
    const outer = active;
    let result: unknown;
    let pending: boolean;
    this.current = envelope;
    active = this;
    try {
      result = isObserved(this)
        ? observed(this, incarnation.behavior, envelope)
        : incarnation.behavior.receive(envelope);
      pending = isPending(result);
    } catch (error) {
      active = outer;
      this.failed(envelope, Cause.die(error));
      return;
    }
    if (pending) {
      this.work = new Work(this, incarnation, envelope);
      this.work.start(result);
    } else this.succeeded(envelope, result);
    active = outer;
  }

  private finish(): void {
    this.current = this.work = undefined;
    if (this.mailbox.head !== undefined || this.continuation !== undefined || this.ties !== undefined) this.schedule();
  }

  private unhandled(envelope: Envelope): void {
    if (!isMail(envelope) && envelope.kind !== "timer") return;
    const message = `Actor ${this.id} has no handler for the ${envelope.kind} ${JSON.stringify(labelOf(envelope))}.`;
    this.host.deadLetters.add(
      this,
      envelope,
      "unhandled",
      () => new UnhandledMessageError(message, { actorId: this.id }),
    );
  }

  private overflow(envelope: Envelope): void {
    const { overflowStrategy, maxSize } = this.settings;
    const full = (): MailboxFullError => new MailboxFullError(this.id, maxSize);
    emit(TelemetryEvents.mailbox.overflow, this, {}, { message_type: envelope.kind });
    if (overflowStrategy === "drop-oldest") {
      const oldest = this.mailbox.evict();
      this.enqueue(envelope);
      this.host.deadLetters.add(this, oldest, "overflow", full);
    } else if (overflowStrategy === "drop-newest") this.host.deadLetters.add(this, envelope, "overflow", full);
    else if (envelope instanceof Call) envelope.refuse(full(), true);
    else throw full();
  }
}
