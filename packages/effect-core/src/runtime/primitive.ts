import type { Cause } from "./cause.js";
import type { FiberRuntime } from "./fiber.js";
import { BRIDGE } from "./foreign.js";
import { isError, isPromise } from "./kinds.js";
import { type Pipeable, pipeMethod } from "./pipe.js";
import type { Services } from "./services.js";

/**
 * A lazy, immutable description of work that succeeds with an `A`, fails with an `E`, and needs the services and
 * handlers `R`.
 */
export interface Effect<out A, out E = never, out R = never> extends Pipeable {
  /** Exists only for the compiler. */
  readonly "~effect": Channels<() => A, E, R>;
  [Symbol.iterator](): Yielding<() => A, E, R>;
}

// These two take the value as a function's result, so that any effect fits where an `Effect<void>` is wanted.

export interface Channels<out Gives extends () => unknown, out E, out R> {
  readonly success: ReturnType<Gives>;
  readonly error: E;
  readonly context: R;
}

export interface Yielding<out Gives extends () => unknown, out E, out R>
  extends Iterator<Effect<ReturnType<Gives>, E, R>, ReturnType<Gives>, unknown> {}

export type AnyEffect = Effect<unknown, unknown, unknown>;

export declare namespace Effect {
  /** What an effect succeeds with. */
  type Success<T extends AnyEffect> = T["~effect"]["success"];
  /** What an effect can fail with. */
  type Error<T extends AnyEffect> = T["~effect"]["error"];
  /** What an effect needs. */
  type Context<T extends AnyEffect> = T["~effect"]["context"];
}

/** Each line gives the meaning of a primitive's `first` and `second`. */
// biome-ignore lint/suspicious/noConstEnum: the interpreter needs literals, and this is never exported to users
export const enum Op {
  // Results. A fiber is never paused or interrupted between a result and the frame that receives it.
  Succeed, // value
  Fail, // cause
  Stop, // (none) tells the interpreter that the fiber has suspended or ended

  // Steps.
  Sync, // thunk
  Suspend, // thunk that gives an effect
  WithFiber, // function of the fiber and `second` that gives an effect
  Wait, // function of the fiber and `second` that arranges a resumption
  Generate, // function that gives a generator
  SetInterruptible, // effect, flag
  SetServices, // effect, services

  // Steps that run `first` and meanwhile sit on the stack as frames.
  Map, // effect, function of its value
  FlatMap, // effect, function of its value that gives an effect
  CatchCause, // effect, function of its cause that gives an effect
  Match, // effect, { onSuccess, onFailure }
  Finalize, // effect, function of its exit that gives an effect

  // Frames only.
  Generator, // generator
  RestoreInterruptible, // flag
  RestoreServices, // services
  AfterFinalizer, // the exit that the finalizer was given
}

/** Every effect has a method under this key that gives the primitive it stands for. */
export const AsPrimitive: unique symbol = Symbol.for("@keelson/Effect");

/** What `yield*` drives. It doubles as its own result, so that a step allocates one object. */
class Step {
  done = false;
  private started = false;

  constructor(public value: unknown) {}

  next(result: unknown): this {
    if (this.started) {
      this.done = true;
      this.value = result;
    }
    this.started = true;
    return this;
  }
}

export interface Primitive extends Effect<never> {}

/** All effects and stack frames share this one shape, which keeps the interpreter's property loads monomorphic. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface adds a phantom field and `pipe`, set below
export class Primitive {
  constructor(
    readonly op: Op,
    readonly first: unknown,
    readonly second: unknown,
  ) {}

  [AsPrimitive](): Primitive {
    return this;
  }

  [Symbol.iterator](): Iterator<Effect<never>, never, unknown> {
    return new Step(this) as unknown as Iterator<never, never>;
  }
}
Primitive.prototype.pipe = pipeMethod;

interface Convertible {
  [AsPrimitive](): Primitive;
}

/** Makes effects of values that are not primitives (exits, options, tags, errors), given their `AsPrimitive`. */
export function makeEffectLike<Target extends object>(target: Target): Target {
  return Object.defineProperties(target, {
    pipe: { value: pipeMethod, writable: true },
    [Symbol.iterator]: {
      value(this: Convertible): Step {
        return new Step(this[AsPrimitive]());
      },
    },
  });
}

/** The base of data types that can be used as effects. */
export const EffectLike = class {} as new <A, E>() => Effect<A, E>;
makeEffectLike(EffectLike.prototype);

/** Whether a value is an effect, also one made by another installed copy of this package. */
export function isEffect(value: unknown): value is AnyEffect {
  return (value as Partial<Convertible> | null | undefined)?.[AsPrimitive] !== undefined;
}

/** The `_tag` of an exit, an option or an either, whichever installed copy of this package made it. */
export const dataTagOf = (value: unknown): unknown =>
  isEffect(value) && !isError(value) ? (value as { readonly _tag?: unknown })._tag : undefined;

export function toPrimitive(value: unknown): Primitive {
  if (isEffect(value)) return (value as Primitive)[AsPrimitive]();
  const found = isPromise(value)
    ? "a promise. Wrap it with Effect.promise."
    : `a value of type ${typeof value}. ${BRIDGE}`;
  throw new TypeError(`Expected an effect but got ${found}`);
}

/** An effect that succeeds with `value`. */
export const succeed = <A>(value: A): Effect<A> => new Primitive(Op.Succeed, value, undefined);

/** An effect that fails with a whole `Cause`. */
export const failCause = <E>(cause: Cause<E>): Effect<never, E> => new Primitive(Op.Fail, cause, undefined);

/** Calls `thunk` on each run. A throw is a defect. */
export const sync = <A>(thunk: () => A): Effect<A> => new Primitive(Op.Sync, thunk, undefined);

/** Builds the effect anew on each run. A throw is a defect. */
export const suspend = <A, E, R>(thunk: () => Effect<A, E, R>): Effect<A, E, R> =>
  new Primitive(Op.Suspend, thunk, undefined);

/** An effect that succeeds with `undefined`. */
export const unit: Effect<void> = succeed(undefined);

export const withFiber = <A, E, R>(use: (fiber: FiberRuntime) => Effect<A, E, R>): Effect<A, E, R> =>
  new Primitive(Op.WithFiber, use, undefined);

/** Suspends the fiber until it is resumed with the ticket that it holds while `register` runs. */
export const wait = <A, E = never, R = never>(register: (fiber: FiberRuntime) => void): Effect<A, E, R> =>
  new Primitive(Op.Wait, register, undefined);

/** Runs `self` with exactly these services. The caller vouches that they meet its needs. */
export const withServices = <A, E>(self: Effect<A, E, unknown>, services: Services): Effect<A, E> =>
  new Primitive(Op.SetServices, self, services);
