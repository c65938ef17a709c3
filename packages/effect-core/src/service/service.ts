import type { Tag } from "../context/tag.js";
import { map } from "../effect/compose.js";
import * as Layers from "../Layer.js";
import type { AnyLayer, Layer } from "../layer/layer.js";
import type { Scope } from "../owners/scope.js";
import { type OptionKeys, refuseUnknownOptions } from "../runtime/misuse.js";
import { type AnyEffect, type Effect, isEffect, succeed, sync } from "../runtime/primitive.js";
import { type Accessors, makeUsable, type Unreserved, type Usable } from "./accessors.js";

type Making = Effect<object, unknown, unknown>;
// biome-ignore lint/suspicious/noExplicitAny: with `never[]`, a parameter that has a default would be inferred as never
type Source = Making | ((...args: any[]) => Making);

interface Sources {
  /** The service itself. */
  readonly succeed: object;
  /** A function that makes it. */
  readonly sync: () => object;
  /** An effect that makes it, or a function that gives one. `Default` then takes that function's arguments. */
  readonly effect: Source;
  /** Like `effect`, for a service that holds resources. */
  readonly scoped: Source;
}

interface Extras {
  /** Layers that `Default` is provided with. */
  readonly dependencies?: readonly AnyLayer[];
  /** Puts the service's members on the class, as `Effect.Tag` does. */
  readonly accessors?: boolean;
}

type Recipe = Extras & { [Kind in keyof Sources]: Pick<Sources, Kind> }[keyof Sources];

type SourceOf<Given> = Given extends { readonly effect: infer X } | { readonly scoped: infer X } ? X : never;
type EffectOf<X> = X extends AnyEffect
  ? X
  : X extends (...args: never[]) => infer Result
    ? Extract<Result, AnyEffect>
    : never;
type MembersOf<Given> = Given extends { readonly succeed: infer Members }
  ? Members
  : Given extends { readonly sync: () => infer Members }
    ? Members
    : Effect.Success<EffectOf<SourceOf<Given>>>;
type ErrorOf<Given> = Effect.Error<EffectOf<SourceOf<Given>>>;
type NeedsOf<Given> = Exclude<
  Effect.Context<EffectOf<SourceOf<Given>>>,
  Given extends { readonly scoped: unknown } ? Scope : never
>;

/** The layer, or a function that gives it if the recipe takes arguments. */
type Offered<Given, L> = [SourceOf<Given>] extends [AnyEffect]
  ? L
  : SourceOf<Given> extends (...args: infer Args) => unknown
    ? (...args: Args) => L
    : L;

type DefaultLayers<Self, Given> = Given extends { readonly dependencies: readonly (infer L extends AnyLayer)[] }
  ? {
      readonly Default: Offered<
        Given,
        Layer<Self, ErrorOf<Given> | Layer.Error<L>, Exclude<NeedsOf<Given>, Layer.Success<L>> | Layer.Context<L>>
      >;
      readonly DefaultWithoutDependencies: Offered<Given, Layer<Self, ErrorOf<Given>, NeedsOf<Given>>>;
    }
  : { readonly Default: Offered<Given, Layer<Self, ErrorOf<Given>, NeedsOf<Given>>> };

export type ServiceClass<Self, Name extends string, Given> = {
  new (members: MembersOf<Given>): MembersOf<Given> & { readonly _tag: Name };
  /** Makes an instance, such as one for a test. */
  make(members: MembersOf<Given>): Self;
  readonly key: Name;
} & Tag<Self, Self> &
  Usable<Self, Self> &
  DefaultLayers<Self, Given> &
  (Given extends { readonly accessors: true } ? Accessors<Self, MembersOf<Given>> : unknown);

type Checked<Given> = { readonly [Key in Exclude<keyof Given, keyof Sources | keyof Extras>]: never } & (Given extends {
  readonly accessors: true;
}
  ? MembersOf<Given> extends object & Unreserved & { readonly make?: never; readonly Default?: never }
    ? unknown
    : "With accessors, a member must not have a name that the class needs, such as name, key, of, use or make."
  : unknown);

const KEYS: OptionKeys<Sources & Extras> = {
  succeed: true,
  sync: true,
  effect: true,
  scoped: true,
  dependencies: true,
  accessors: true,
};

type AnyClass = Tag<unknown, object> & (new (members?: object) => object);

function define(key: string, recipe: Partial<Sources> & Extras): unknown {
  refuseUnknownOptions("Effect.Service", recipe, KEYS);
  const source =
    recipe.scoped ?? recipe.effect ?? (recipe.sync ? sync(recipe.sync) : recipe.succeed && succeed(recipe.succeed));
  if (!source) throw new TypeError(`Service "${key}" needs one of succeed, sync, effect and scoped.`);
  const defaults = new WeakMap<AnyClass, [bare: unknown, provided: unknown]>();

  /** Made once for each class: a graph shares a layer by its identity. */
  function layersOf(Class: AnyClass): [bare: unknown, provided: unknown] {
    const bare = (make: Making): AnyLayer =>
      (recipe.scoped ? Layers.scoped : Layers.effect)(
        Class,
        map(make, (members) => new Class(members)),
      );
    const provided = (layer: AnyLayer): AnyLayer =>
      recipe.dependencies ? Layers.provide(layer, recipe.dependencies) : layer;
    if (typeof source === "function" && !isEffect(source)) {
      return [(...args: unknown[]) => bare(source(...args)), (...args: unknown[]) => provided(bare(source(...args)))];
    }
    const layer = bare(source as Making);
    return [layer, provided(layer)];
  }

  const defaultsOf = (Class: AnyClass): unknown[] =>
    defaults.get(Class) ?? (defaults.set(Class, layersOf(Class)).get(Class) as unknown[]);

  // biome-ignore-start lint/complexity/noThisInStatic: `this` is the user's subclass
  return class extends makeUsable<AnyClass>(key, recipe.accessors) {
    constructor(members: object) {
      super();
      // biome-ignore lint/correctness/noConstructorReturn: an instance of another class has to be reached through a proxy
      return adopt(this, members);
    }

    get _tag(): string {
      return key;
    }

    // A getter, so that it can be passed on, as in `Effect.map(members, Mailer.make)`.
    static get make(): (members: object) => object {
      return (members) => new this(members);
    }

    static get DefaultWithoutDependencies(): unknown {
      return defaultsOf(this as unknown as AnyClass)[0];
    }

    static get Default(): unknown {
      return defaultsOf(this as unknown as AnyClass)[1];
    }
  };
  // biome-ignore-end lint/complexity/noThisInStatic: see above
}

/**
 * Gives `instance` the members. A plain object's are copied. Any other object, such as a database client, may have
 * private state, so its members are read from it and its methods are called on it.
 */
function adopt<Instance extends object>(instance: Instance, members: object): Instance {
  const prototype = Object.getPrototypeOf(members);
  if (!prototype || !Object.getPrototypeOf(prototype)) return Object.assign(instance, members);
  return new Proxy(instance, {
    has: (target, name) => name in target || name in members,
    get(target, name, receiver) {
      if (name in target) return Reflect.get(target, name, receiver);
      const member = Reflect.get(members, name);
      return typeof member === "function" && !Object.hasOwn(members, name) ? member.bind(members) : member;
    },
    set: (target, name, value) => Reflect.set(name in members ? members : target, name, value),
  });
}

/**
 * Declares a service and its usual layer, `Default`, as one class. The service is an instance of that class.
 *
 * @example
 * class Mailer extends Effect.Service<Mailer>()("Mailer", { effect: makeMailer, dependencies: [Smtp.Default] }) {}
 */
export const Service = <Self = never>(): [Self] extends [never]
  ? "Give the class as a type argument: class Mailer extends Effect.Service<Mailer>()(…)"
  : <const Name extends string, const Given extends Recipe>(
      key: Name,
      recipe: Given & NoInfer<Checked<Given>>,
    ) => ServiceClass<Self, Name, Given> => define as never;
