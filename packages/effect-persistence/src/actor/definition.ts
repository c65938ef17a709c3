import { type ActorContext, type ActorDefinition, type ActorOptions, createActor } from "@keelson/effect-actor";
import type { Answer, Failure, Needs } from "@keelson/effect-actor/extension";
import type { Effect } from "@keelson/effect-core";
import type { PersistenceError } from "../errors.js";
import type { Journal } from "../journal/journal.js";
import { type Command, type CommandHandler, runCommand } from "./command.js";
import type { Decision } from "./decision.js";
import { type Model, type ModelOptions, modelOf } from "./model.js";
import { Stream } from "./stream.js";

declare module "@keelson/effect-actor" {
  interface SendOptions {
    /**
     * A persistent actor answers a repeat of a command with this key as it did the first time, and writes nothing.
     * Other actors ignore it.
     */
    readonly idempotencyKey?: string | undefined;
  }
}

export const MODEL: unique symbol = Symbol.for("@keelson/effect-persistence/Model");

/** What a projection needs to know of a persistent actor. */
export interface ProjectionSource<Kind extends string = string, Event = unknown> {
  readonly kind: Kind;
  /** @internal */
  readonly [MODEL]: Model;
  /** Exists only for the compiler. */
  readonly "~event": Event;
}

type ReplyOf<Outcome> = Outcome extends Decision<infer Reply> ? Reply : Outcome;

/** A command as its callers see it. */
type Call<Args extends readonly unknown[], Result> = (
  ...args: Args
) => Effect<ReplyOf<Answer<Result>>, Failure<Result> | PersistenceError>;

type None = Record<never, never>;

/** An actor definition whose one argument is its id, and which needs a `Journal` and the services `R`. */
export interface PersistentActor<Kind extends string, State, Event, Calls = None, R = never>
  extends ActorDefinition<[id: string], Calls, None, Journal | R>,
    ProjectionSource<Kind, Event> {
  readonly kind: Kind;
  /**
   * A new definition with one more command. Its handler returns `persist(…)`, a typed error, or a reply that needs no
   * events; or a promise or an effect of these.
   */
  onCommand<Name extends string, Args extends readonly unknown[], Result, Used = never>(
    name: Name,
    handler: (command: Command<State, Event, Used>, ...args: Args) => Result,
  ): PersistentActor<Kind, State, Event, Calls & Record<Name, Call<Args, Result>>, R | Used | Needs<Result>>;
}

export interface PersistentActorOptions<Kind extends string, State, Event>
  extends ModelOptions<State, Event>,
    ActorOptions {
  readonly kind: Kind;
}

function define(model: Model, options: ActorOptions, commands: ReadonlyMap<string, CommandHandler>): object {
  const actor = createActor((ctx: ActorContext<Journal>, self, id: string) => {
    const stream = new Stream(ctx, model, id);
    for (const [name, handler] of commands)
      self.onCall(name, (...args: unknown[]) => runCommand(ctx, stream, name, handler, args));
    self.onTerminate(() => stream.saving);
  }, options);

  function onCommand(name: string, handler: CommandHandler): object {
    if (typeof handler !== "function") throw new TypeError(`The command ${JSON.stringify(name)} needs a handler.`);
    if (commands.has(name)) throw new RangeError(`${model.kind} already has the command ${JSON.stringify(name)}.`);
    return define(model, options, new Map(commands).set(name, handler));
  }

  return { ...actor, [MODEL]: model, onCommand };
}

/**
 * Defines an actor whose state is what its stored events come to. Use it with `system.entity(definition, id)`.
 *
 * @example
 * const Counter = createPersistentActor({
 *   kind: "counter",
 *   initial: () => 0,
 *   apply: (count, event: { by: number }) => count + event.by,
 * }).onCommand("add", ({ persist }, by: number) => persist({ by }).reply((count) => count));
 */
export function createPersistentActor<const Kind extends string, State, Event>(
  options: PersistentActorOptions<Kind, State, Event>,
): PersistentActor<Kind, State, Event> {
  return define(modelOf(options), options, new Map()) as PersistentActor<Kind, State, Event>;
}
