// Reaches a service's members through its tag: `Mailer.send(mail)` for `Effect.flatMap(Mailer, (it) => it.send(mail))`.
import { makeKey, type TagClass } from "../context/tag.js";
import { andThen, flatMap, type StepContext, type StepError, type StepSuccess } from "../effect/compose.js";
import { type AnyEffect, AsPrimitive, type Effect, makeEffectLike } from "../runtime/primitive.js";

type Members = Record<PropertyKey, (...args: unknown[]) => AnyEffect>;
type Step<X, Self> = Effect<StepSuccess<X>, StepError<X>, StepContext<X> | Self>;

/** Each method of a service as a function that gives an effect, and each other member as an effect. */
export type Accessors<Self, Service> = {
  readonly [Key in keyof Service]: Service[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Step<Result, Self>
    : Step<Service[Key], Self>;
};

export interface Usable<Self, Service> {
  /** Goes on with the effect, promise or value that `body` makes of the service. */
  use<X>(body: (service: Service) => X): Step<X, Self>;
}

/** Both a function and an effect, since only the types know which kind the member is. Calling a value gives it. */
function accessor(tag: Effect<Members>, key: string): unknown {
  const call = (...args: unknown[]): AnyEffect =>
    andThen(tag, (service) => (typeof service[key] === "function" ? service[key](...args) : service[key]));
  return Object.assign(makeEffectLike(call), { [AsPrimitive]: () => andThen(tag, (service) => service[key]) });
}

/** Makes a tag that has `use`, and if `accessors` is set, answers any other name with an accessor. */
export function makeUsable<Result>(key: string, accessors: boolean | undefined): Result {
  const tag: Effect<Members> = Object.assign(makeKey<Effect<Members>>(key), {
    use: (body: (service: Members) => unknown) => andThen(tag, body),
  });
  if (!accessors) return tag as Result;
  // With a `then`, the tag would be taken for a promise.
  return new Proxy(tag, {
    get: (target, name, receiver) =>
      name in target || typeof name === "symbol" || name === "then"
        ? Reflect.get(target, name, receiver)
        : accessor(tag, name),
  }) as Result;
}

/** The names that a tag needs for itself. A member with one of them gets no accessor, so a service must not have one. */
export type Unreserved = {
  readonly [Key in
    | "key"
    | "of"
    | "use"
    | "pipe"
    | "name"
    | "length"
    | "defaultValue"
    | "Service"
    | "Identifier"]?: never;
};

/**
 * Like `Context.Tag`, with the service's members on the class.
 *
 * @example
 * class Mailer extends Effect.Tag("Mailer")<Mailer, { send(to: string): Effect<void> }>() {}
 * const sent = Mailer.send("ada"); // Effect<void, never, Mailer>
 */
export const Tag =
  <const Name extends string>(key: Name) =>
  <Self, Service extends (object & Unreserved) | string | number | boolean | bigint | symbol>(): TagClass<
    Self,
    Name,
    Service
  > &
    Usable<Self, Service> &
    (Service extends object ? Accessors<Self, Service> : unknown) =>
    makeUsable(key, true);

type Functions<Service, E, R> = {
  [Key in keyof Service as Service[Key] extends (...args: never[]) => AnyEffect ? Key : never]: Service[Key] extends (
    ...args: infer Args
  ) => Effect<infer A, infer E2, infer R2>
    ? (...args: Args) => Effect<A, E | E2, R | R2>
    : never;
};

/** The methods of a service that give effects, as functions that need the service. */
export const serviceFunctions = <Service, E, R>(service: Effect<Service, E, R>): Functions<Service, E, R> =>
  new Proxy({} as Functions<Service, E, R>, {
    get:
      (_, key) =>
      (...args: unknown[]) =>
        flatMap(service, (found) => ((found as Members)[key] as Members[string])(...args)),
  });
