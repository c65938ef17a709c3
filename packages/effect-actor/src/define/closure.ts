import type { Duration } from "@keelson/effect-core";
import { type AsyncMigratable, asksToContinue, type Behavior, BLUEPRINT, UNHANDLED } from "../cell/behavior.js";
import type { Envelope } from "../cell/envelope.js";
import type { InfoMessage, TerminationReason, TimerRef } from "../messages.js";
import type { Answer, Handler, Needs } from "../refs.js";
import { type ChildSupervisionOptions, checkChildSupervision } from "../settings.js";
import type { ActorDefinition } from "../system/definition.js";
import { type ActorIncarnation, asContext } from "./actor-incarnation.js";
import { type DefinitionOptions, makeBlueprint } from "./blueprint.js";
import type { ActorContext, ActorTimers } from "./context.js";

type Entry = readonly [name: string, handler: Handler];

/**
 * Registers an actor's handlers. Each may return a value, a promise or an effect. Return the end of the chain, and the
 * actor's refs are typed from it.
 */
export interface ActorBuilder<out Calls extends Entry = never, out Casts extends Entry = never, out R = never>
  extends ActorTimers {
  /** Exists only for the compiler. */
  readonly "~handlers": { readonly calls: Calls; readonly casts: Casts; readonly needs: R };
  // These two read the handlers so far from `this`: naming `Calls` would make the compiler revisit them all each time.
  /** Handles a message whose sender waits. A typed error goes to the caller. A throw also crashes the actor. */
  onCall<Name extends string, F extends Handler, C extends Entry, K extends Entry, N>(
    this: ActorBuilder<C, K, N>,
    name: Name,
    handler: F,
  ): ActorBuilder<C | [Name, F], K, N | Needs<ReturnType<F>>>;
  /** Handles a message whose sender does not wait. A timer's `{ type }` message goes to the handler of that name. */
  onCast<Name extends string, F extends Handler, C extends Entry, K extends Entry, N>(
    this: ActorBuilder<C, K, N>,
    name: Name,
    handler: F,
  ): ActorBuilder<C, K | [Name, F], N | Needs<ReturnType<F>>>;
  /** Handles one type of the system's own messages. */
  onInfo<Type extends InfoMessage["type"], Result>(
    type: Type,
    handler: (message: Extract<InfoMessage, { readonly type: Type }>) => Result,
  ): ActorBuilder<Calls, Casts, R | Needs<Result>>;
  /** Runs after `spawn` has returned and before any message. It gets `data` if the factory returned `{ continue: data }`. */
  onContinue<Data, Result>(handler: (data: Data) => Result): ActorBuilder<Calls, Casts, R | Needs<Result>>;
  /** Runs when the actor stops or restarts, after its children have stopped. A kill skips it. */
  onTerminate<Result>(handler: (reason: TerminationReason) => Result): ActorBuilder<Calls, Casts, R | Needs<Result>>;
  /** Says what happens when a child crashes. */
  childSupervision(options: ChildSupervisionOptions): this;
  /** Lets the actor move between the nodes of a cluster. At the new one its factory runs, and then `setState`. */
  migratable<State>(state: AsyncMigratable<State>): this;
}

type AnyHandler = (...args: unknown[]) => unknown;
type Table = Record<string, AnyHandler | undefined>;

// A prototype with nothing on it keeps "constructor" from being a handler, and unlike none keeps the tables fast.
const NOTHING: Table = Object.create(null);
const NO_ARGS: readonly unknown[] = [];

interface Hooks {
  readonly infos: Table;
  continue?: AnyHandler;
  terminate?: AnyHandler;
  supervision?: ChildSupervisionOptions;
  migratable?: AsyncMigratable<unknown>;
}

/** A closure actor's `self`: the handlers that its factory has registered. */
class Builder implements ActorTimers {
  calls: Table = NOTHING;
  casts: Table = NOTHING;
  hooks: Hooks | undefined = undefined;

  constructor(readonly ctx: ActorIncarnation) {}

  onCall(name: string, handler: AnyHandler): this {
    if (this.calls === NOTHING) this.calls = Object.create(NOTHING);
    this.calls[name] = handler;
    return this;
  }

  onCast(name: string, handler: AnyHandler): this {
    if (this.casts === NOTHING) this.casts = Object.create(NOTHING);
    this.casts[name] = handler;
    return this;
  }

  onInfo(type: string, handler: AnyHandler): this {
    this.hook().infos[type] = handler;
    return this;
  }

  onContinue(handler: AnyHandler): this {
    this.hook().continue = handler;
    return this;
  }

  onTerminate(handler: AnyHandler): this {
    this.hook().terminate = handler;
    return this;
  }

  childSupervision(options: ChildSupervisionOptions): this {
    this.hook().supervision = checkChildSupervision(options);
    return this;
  }

  migratable(state: AsyncMigratable<unknown>): this {
    this.hook().migratable = state;
    return this;
  }

  sendAfter(message: unknown, delay: Duration.DurationInput): TimerRef {
    return this.ctx.sendAfter(message, delay);
  }

  sendInterval(message: unknown, interval: Duration.DurationInput): TimerRef {
    return this.ctx.sendInterval(message, interval);
  }

  cancelTimer(timer: TimerRef): boolean {
    return this.ctx.cancelTimer(timer);
  }

  cancelAllTimers(): void {
    this.ctx.cancelAllTimers();
  }

  setIdleTimeout(timeout: Duration.DurationInput): void {
    this.ctx.setIdleTimeout(timeout);
  }

  getIdleTimeout(): number {
    return this.ctx.getIdleTimeout();
  }

  private hook(): Hooks {
    this.hooks ??= { infos: Object.create(NOTHING) };
    return this.hooks;
  }
}

function dispatch(table: Table, { message, args = NO_ARGS }: Envelope): unknown {
  if (typeof message !== "string") return dispatchObject(table, message);
  const handler = table[message];
  if (handler === undefined) return UNHANDLED;
  // A spread costs a fifth of a whole cast, and most messages have one argument or none.
  return args.length === 1 ? handler(args[0]) : args.length === 0 ? handler() : handler(...args);
}

function dispatchObject(table: Table, message: unknown): unknown {
  const fields = (message ?? NOTHING) as {
    readonly method?: unknown;
    readonly args?: unknown;
    readonly type?: unknown;
  };
  const [name, given] =
    fields.method === undefined ? [fields.type, [message]] : [fields.method, fields.args ?? NO_ARGS];
  const handler = typeof name === "string" ? table[name] : undefined;
  return handler !== undefined && Array.isArray(given) ? handler(...given) : UNHANDLED;
}

class ClosureBehavior implements Behavior {
  constructor(
    private readonly factory: AnyHandler,
    private readonly self: Builder,
  ) {}

  receive(envelope: Envelope): unknown {
    const { self } = this;
    switch (envelope.kind) {
      case "call":
        return dispatch(self.calls, envelope);
      case "cast":
      case "timer":
        return dispatch(self.casts, envelope);
      case "info":
        return dispatch(self.hooks?.infos ?? NOTHING, envelope);
      case "init":
        return this.init(envelope.args as unknown[]);
      case "continue":
        return self.hooks?.continue?.(asksToContinue(envelope.message) ? envelope.message.continue : undefined);
    }
  }

  private init(args: readonly unknown[]): unknown {
    const { self } = this;
    const ctx = asContext(self.ctx);
    return args.length === 0 ? this.factory(ctx, self) : this.factory(ctx, self, ...args);
  }

  continues(): boolean {
    return this.self.hooks?.continue !== undefined;
  }

  terminate(reason: TerminationReason): unknown {
    return this.self.hooks?.terminate?.(reason);
  }

  childSupervision(): ChildSupervisionOptions | undefined {
    return this.self.hooks?.supervision;
  }

  migratable(): AsyncMigratable<unknown> | undefined {
    return this.self.hooks?.migratable;
  }
}

// The keys of a renaming mapped type are worked out again at each use, so it is copied into a plain one.
type Plain<Table, Names extends keyof Table = keyof Table> = { [Name in Names]: Table[Name] };
type ByName<Entries extends Entry> = Plain<{ [Each in Entries as Each[0]]: Each[1] }>;
type Untyped = Record<string, (...args: unknown[]) => unknown>;

type Defined<Args extends readonly unknown[], Made, R> = [Made] extends [
  ActorBuilder<infer Calls, infer Casts, infer Needed>,
]
  ? ActorDefinition<Args, ByName<Calls>, ByName<Casts>, R | Needed>
  : ActorDefinition<Args, Untyped, Untyped, R>;

/**
 * Defines an actor as a closure. The factory runs at each start and restart, and its variables are the actor's state.
 * It may be async or return an effect; messages wait until it has finished.
 *
 * @example
 * const Counter = createActor((ctx, self, start: number) => {
 *   let count = start;
 *   return self.onCall("next", () => ++count).onCast("reset", () => { count = start; });
 * });
 */
export function createActor<Args extends readonly unknown[], Result, R = never>(
  factory: (ctx: ActorContext<R>, self: ActorBuilder, ...args: Args) => Result,
  options?: DefinitionOptions,
): Defined<Args, Answer<Result>, R | Needs<Result>>;
export function createActor(factory: Handler, options?: DefinitionOptions): unknown {
  if (typeof factory !== "function")
    throw new TypeError("createActor takes a function: (ctx, self, ...args) => self.onCall(…).");
  const blueprint = makeBlueprint(
    factory,
    true,
    options,
    (ctx) => new ClosureBehavior(factory as AnyHandler, new Builder(ctx)),
  );
  return { kind: blueprint.kind, [BLUEPRINT]: blueprint };
}
