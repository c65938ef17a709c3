import { Cause, Context, Duration, Effect, Exit, type Fiber, Scope } from "@keelson/effect-core";
import type { ActorContext, ExitReason } from "../context.js";
import type { SpawnOptions } from "../define/definition.js";
import { ActorNotFoundError } from "../errors.js";
import { type LinkRef, NORMAL, type TimerRef, type WatchRef } from "../messages.js";
import type { ActorRef, SendOptions } from "../refs.js";
import { Bonds } from "../supervision/bonds.js";
import { Family } from "../supervision/family.js";
import { requestStop } from "../supervision/lifecycle.js";
import { exitSelf, signalExit } from "../supervision/signals.js";
import type { ActorSystem, StopOptions } from "../system/system.js";
import { addressOf, isCell, isRef } from "./address.js";
import type { Behavior } from "./behavior.js";
import type { Cell } from "./cell.js";
import { Notice } from "./envelope.js";
import { Stash } from "./stash.js";
import { IdleTimer, Timers } from "./timers.js";

interface Resources {
  readonly scope: Scope.CloseableScope;
  readonly ctx: Context<unknown>;
  readonly cancel: (reason: unknown) => void;
}

/**
 * One life of an actor, from its init to its end, and the `ctx` that its code sees. Everything in it is made on first
 * use. Code left over from an earlier life holds an incarnation that is over, and so cannot disturb the next.
 */
export class Incarnation
  extends Context.Lazy<unknown>
  implements Omit<ActorContext<unknown>, "spawn" | "getActorByName">
{
  readonly behavior: Behavior;
  phase: "live" | "ending" | "over" = "live";
  family: Family | undefined = undefined;
  bonds: Bonds | undefined = undefined;
  timers: Timers | undefined = undefined;
  stashed: Stash | undefined = undefined;
  resources: Resources | undefined = undefined;
  /** The fiber of a handler that was given up on. */
  unwinding: Fiber.Fiber<unknown, unknown> | undefined = undefined;
  private cancelledWith: { readonly reason: unknown } | undefined = undefined;

  constructor(readonly cell: Cell) {
    super();
    this.behavior = cell.blueprint.create(this);
  }

  get self(): ActorRef {
    return this.cell.ref;
  }

  get parent(): ActorRef | undefined {
    return this.cell.family.parent?.ref;
  }

  get children(): ReadonlySet<ActorRef> {
    return new Set(this.family?.members().map(({ ref }) => ref));
  }

  get system(): ActorSystem<unknown> {
    return this.cell.host.system;
  }

  get sendOptions(): SendOptions | undefined {
    return this.phase === "over" ? undefined : this.cell.current?.headers;
  }

  spawn(definition: unknown, options?: SpawnOptions): ActorRef {
    const { cell } = this;
    this.family ??= new Family(cell);
    if (this.phase === "over" || this.family.closed) throw new ActorNotFoundError(cell.id);
    return cell.host.spawn(this.family, definition, options).ref;
  }

  async stopChild(child: ActorRef, options?: StopOptions): Promise<boolean> {
    const cell = addressOf(child).peek();
    if (cell === undefined || !isCell(cell) || cell.family !== this.family || cell.ties?.buried) return false;
    await requestStop(cell, NORMAL, options?.drainMailboxes ?? true);
    return true;
  }

  getActorByName(name: string): Promise<ActorRef | null> {
    return this.system.getActorByName(name);
  }

  watch(ref: ActorRef): WatchRef {
    return this.bond().watch(ref);
  }

  unwatch(watch: WatchRef | ActorRef): void {
    this.bonds?.unwatch(watch);
  }

  link(ref: ActorRef): LinkRef {
    return this.bond().link(ref);
  }

  unlink(link: LinkRef | ActorRef): void {
    this.bond().unlink(link);
  }

  setTrapExit(trap: boolean): void {
    this.bond().trapsExits = trap;
  }

  isTrapExit(): boolean {
    return this.bonds?.trapsExits ?? false;
  }

  exit(first?: ActorRef | ExitReason, second?: ExitReason): void {
    if (this.phase === "over") return;
    const [target, reason] = isRef(first) ? [addressOf(first).peek(), second] : [this.cell, first];
    if (target === this.cell) exitSelf(this.cell, reason ?? "normal");
    else if (target && isCell(target)) signalExit(this.self, target, reason ?? "normal");
    else target?.exit(this.self, reason ?? "normal");
  }

  stash(): void {
    if (this.phase === "over") return;
    this.stashed ??= new Stash(this.cell);
    this.stashed.add();
  }

  unstash(): void {
    this.stashed?.replay(1);
  }

  unstashAll(): void {
    this.stashed?.replay(Number.POSITIVE_INFINITY);
  }

  clearStash(): void {
    this.stashed?.clear();
  }

  sendAfter(message: unknown, delay: Duration.DurationInput): TimerRef {
    return this.startTimer(message, Duration.toMillis(delay), false);
  }

  sendInterval(message: unknown, interval: Duration.DurationInput): TimerRef {
    return this.startTimer(message, Math.max(1, Duration.toMillis(interval)), true);
  }

  cancelTimer(timer: TimerRef): boolean {
    return this.timers?.cancel(timer) ?? false;
  }

  cancelAllTimers(): void {
    this.timers?.cancelAll();
  }

  setIdleTimeout(timeout: Duration.DurationInput): void {
    const millis = Duration.toMillis(timeout);
    if (this.phase === "over") return;
    const { cell } = this;
    const ties = cell.tie();
    const notify = (idleMs: number): void =>
      cell.enqueue(new Notice("info", { type: "timeout", idleMs }, () => ties.idle === idle));
    const idle: IdleTimer | undefined = millis > 0 ? new IdleTimer(cell, millis, notify) : undefined;
    ties.idle?.stop();
    ties.idle = idle;
  }

  getIdleTimeout(): number {
    return this.cell.ties?.idle?.millis ?? 0;
  }

  /** Gives an effect the system's services and this incarnation's scope. */
  provide<A, E>(effect: Effect<A, E, unknown>): Effect<A, E> {
    return Effect.provide(effect, this.resolve());
  }

  cancel(reason: unknown): void {
    this.cancelledWith ??= { reason };
    this.resources?.cancel(reason);
  }

  /** Whether a cause only says that the code noticed its cancellation. */
  explains(cause: Cause.Cause<unknown>): boolean {
    const error = Cause.squash(cause) as Error | undefined;
    return Cause.isInterruptedOnly(cause) || error === this.cancelledWith?.reason || error?.name === "AbortError";
  }

  /** Ends everything that would let this life act on the cell. Stashed messages go back to the mailbox. */
  sever(): void {
    const { ties } = this.cell;
    if (ties?.idle) this.setIdleTimeout(0);
    this.phase = "over";
    this.cancelAllTimers();
    this.unstashAll();
    this.bonds?.dissolve();
    this.cancel(this.resources && new Cause.InterruptedException(`Actor ${this.cell.id} has ended.`));
  }

  protected override resolve(): Context<unknown> {
    if (this.resources === undefined) {
      const scope = Effect.runSync(Scope.make());
      this.resources = { scope, ...Context.cancellable(Context.add(this.cell.host.context, Scope.Scope, scope)) };
      if (this.cancelledWith) this.resources.cancel(this.cancelledWith.reason);
      if (this.phase === "over") Effect.runSync(Scope.close(scope, Exit.void));
    }
    return this.resources.ctx;
  }

  private bond(): Bonds {
    this.bonds ??= new Bonds(this);
    return this.bonds;
  }

  private startTimer(message: unknown, millis: number, repeats: boolean): TimerRef {
    this.timers ??= new Timers(this.cell);
    return this.timers.start(message, this.phase === "over" ? Number.POSITIVE_INFINITY : millis, repeats);
  }
}

/** An incarnation as users see it: the same object, with `spawn` and `getActorByName` typed. */
export const asContext = (incarnation: Incarnation): ActorContext<unknown> =>
  incarnation as unknown as ActorContext<unknown>;
