// Classes and unions of plain data. Two values with the same fields are still two values: there is no structural equality.

import { byTag } from "./match/by-tag.js";
import { dual } from "./runtime/dual.js";
import { YieldableError } from "./runtime/exceptions.js";

type Fields<A> = [keyof A] extends [never] ? [fields?: A] : Partial<A> extends A ? [fields?: A] : [fields: A];
type NoFields = Record<never, never>;

function copy(target: object, fields: object | undefined, except?: string): void {
  for (const key of Object.keys(fields ?? {})) {
    if (key === except) continue;
    const value = (fields as Record<string, unknown>)[key];
    // A key that is there already is defined, which is slow: fields often come from JSON, where `__proto__` is a key too.
    if (key in target)
      Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
    else (target as Record<string, unknown>)[key] = value;
  }
}

/** It extends `Error` itself, and is yieldable by its prototype: each further constructor slows the capture of a stack. */
function errorClass(tag: string | undefined): unknown {
  class WithFields extends Error {
    declare readonly _tag?: string;

    constructor(fields?: { readonly message?: string; readonly cause?: unknown }) {
      super(fields?.message, fields && "cause" in fields ? { cause: fields.cause } : undefined);
      if (tag !== undefined) this._tag = tag;
      copy(this, fields, tag === undefined ? undefined : "_tag");
    }
  }
  if (tag !== undefined) WithFields.prototype.name = tag;
  Object.setPrototypeOf(WithFields.prototype, YieldableError.prototype);
  return WithFields;
}

export type TaggedErrorClass<Tag extends string> = new <A extends object = Record<never, never>>(
  ...fields: Fields<A>
) => YieldableError & { readonly _tag: Tag } & Readonly<A>;

/**
 * A base class for errors that `Effect.catchTag` can tell apart and that a generator can `yield*`. The fields become
 * properties; `message` and `cause` mean what they do on any `Error`.
 *
 * @example
 * class Overdrawn extends Data.TaggedError("Overdrawn")<{ readonly short: number }> {}
 */
export function TaggedError<Tag extends string>(tag: Tag): TaggedErrorClass<Tag> {
  return errorClass(tag) as TaggedErrorClass<Tag>;
}

/** Like `TaggedError`, without a tag. */
const UntaggedError = /* @__PURE__ */ errorClass(undefined) as new <A extends object = NoFields>(
  ...fields: Fields<A>
) => YieldableError & Readonly<A>;

export { UntaggedError as Error };

/**
 * A base class whose constructor takes the fields.
 *
 * @example
 * class Point extends Data.Class<{ readonly x: number; readonly y: number }> {}
 */
export const Class = class {
  constructor(fields?: object) {
    copy(this, fields);
  }
} as new <A extends object = NoFields>(
  ...fields: Fields<A>
) => Readonly<A>;

/** Like `Class`, with a `_tag`. */
export const TaggedClass = <Tag extends string>(
  tag: Tag,
): (new <A extends object = NoFields>(
  ...fields: Fields<Omit<A, "_tag">>
) => Readonly<A> & { readonly _tag: Tag }) =>
  class extends Class<object> {
    readonly _tag = tag;
  } as never;

/**
 * The union of these cases, each with its name as its `_tag`.
 *
 * @example
 * type Shape = Data.TaggedEnum<{ Circle: { radius: number }; Dot: {} }>;
 */
export type TaggedEnum<Cases extends Record<string, object>> = {
  [Tag in keyof Cases]: {
    readonly [Key in "_tag" | keyof Cases[Tag]]: Key extends keyof Cases[Tag] ? Cases[Tag][Key] : Tag;
  };
}[keyof Cases];

interface Tagged {
  readonly _tag: string;
}

type Handlers<Union extends Tagged> = {
  readonly [Tag in Union["_tag"]]: (value: TaggedEnum.Value<Union, Tag>) => unknown;
};
type Exactly<Union extends Tagged, Given> = Given & { readonly [Tag in Exclude<keyof Given, Union["_tag"]>]: never };
type Handled<Given> = {
  [Tag in keyof Given]: Given[Tag] extends (value: never) => infer Result ? Result : never;
}[keyof Given];

export declare namespace TaggedEnum {
  /** One case of a union. */
  type Value<Union extends Tagged, Tag> = Extract<Union, { readonly _tag: Tag }>;

  /** A function that makes each case, and two that tell the cases apart. */
  type Constructor<Union extends Tagged> = {
    readonly [Tag in Union["_tag"]]: (...fields: Fields<Omit<Value<Union, Tag>, "_tag">>) => Value<Union, Tag>;
  } & {
    /** Makes a type guard for one case. */
    $is<Tag extends Union["_tag"]>(tag: Tag): (value: unknown) => value is Value<Union, Tag>;
    /** Calls the function for the value's case. */
    $match<const Given extends Handlers<Union>>(cases: Exactly<Union, Given>): (value: Union) => Handled<Given>;
    $match<const Given extends Handlers<Union>>(value: Union, cases: Exactly<Union, Given>): Handled<Given>;
  };
}

const helpers: Readonly<Record<PropertyKey, unknown>> = {
  $is: (tag: string) => (value: Partial<Tagged> | undefined) => value?._tag === tag,
  $match: /* @__PURE__ */ dual(2, byTag),
};

/**
 * The constructors of a `TaggedEnum`.
 *
 * @example
 * const { Circle, Dot, $match } = Data.taggedEnum<Shape>();
 */
export const taggedEnum = <Union extends Tagged>(): TaggedEnum.Constructor<Union> =>
  new Proxy({} as TaggedEnum.Constructor<Union>, {
    get: (_, _tag) => (Object.hasOwn(helpers, _tag) ? helpers[_tag] : (fields?: object) => ({ ...fields, _tag })),
  });
