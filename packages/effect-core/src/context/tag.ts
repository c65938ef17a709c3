import type { FiberRuntime } from "../runtime/fiber.js";
import { AsPrimitive, type Effect, makeEffectLike, Op, Primitive, succeed } from "../runtime/primitive.js";
import type { Services } from "../runtime/services.js";

/** What tags and references have in common: a key under which a context holds a `Service`. */
export interface Key<out Id, in out Service> {
  readonly key: string;
  /** Exists only for the compiler: `typeof Accounts.Identifier`. */
  readonly Identifier: Id;
  /** Exists only for the compiler: `typeof Accounts.Service`. */
  readonly Service: Service;
  /** Returns its argument, checked against the service's type. */
  of(service: Service): Service;
}

/** Names a service. As an effect, it gives the service and needs `Id`. */
export interface Tag<in out Id, in out Service> extends Key<Id, Service>, Effect<Service, never, Id> {}

/** Names a service that has a default, and so is never missing. */
export interface Reference<in out Id, in out Service> extends Key<Id, Service>, Effect<Service> {
  readonly defaultValue: () => Service;
}

/** The instance type of a tag class. The key keeps two services of the same shape apart. */
export interface TagIdentity<Name extends string, Service> {
  readonly "~key": Name;
  readonly "~service": Service;
}

export interface TagClass<Self, Name extends string, Service> extends Tag<Self, Service> {
  new (_: never): TagIdentity<Name, Service>;
}

export interface ReferenceClass<Self, Name extends string, Service> extends Reference<Self, Service> {
  new (_: never): TagIdentity<Name, Service>;
}

interface AnyKey {
  readonly key: string;
  readonly defaultValue?: (() => unknown) | undefined;
}

export const MISSING: unique symbol = Symbol();

export function findService(services: Services, tag: AnyKey): unknown {
  const service = services.get<unknown>(tag.key, MISSING);
  return service === MISSING && tag.defaultValue ? tag.defaultValue() : service;
}

export function requireService(services: Services, tag: AnyKey): unknown {
  const service = findService(services, tag);
  if (service !== MISSING) return service;
  throw new Error(`Service "${tag.key}" is missing. Provide it with a layer, Effect.provideService or Context.add.`);
}

const readService = (fiber: FiberRuntime, tag: AnyKey): Effect<unknown> => succeed(requireService(fiber.services, tag));

/** Makes a tag or, given a default, a reference. It is a class so that users can extend it. */
export function makeKey<Result>(key: string, makeDefault?: () => unknown): Result {
  let made: { readonly value: unknown } | undefined;
  const defaultValue = (): unknown => {
    made ??= { value: makeDefault?.() };
    return made.value;
  };
  const tag = Object.assign(makeEffectLike(class {}), {
    key,
    defaultValue: makeDefault && defaultValue,
    of: (service: unknown): unknown => service,
    [AsPrimitive]: (): Primitive => read,
  });
  const read: Primitive = new Primitive(Op.WithFiber, readService, tag);
  return tag as Result;
}
