import { taggedBase, type YieldableError } from "./runtime/exceptions.js";

type Fields<A> = [keyof A] extends [never] ? [fields?: A] : Partial<A> extends A ? [fields?: A] : [fields: A];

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
  return class extends taggedBase<string>(tag) {
    constructor(fields?: { readonly message?: string; readonly cause?: unknown }) {
      super(fields?.message, fields && "cause" in fields ? { cause: fields.cause } : undefined);
      for (const [key, value] of Object.entries(fields ?? {})) {
        // Defined, not assigned: fields often come from JSON, where `__proto__` is an ordinary key.
        if (key !== "_tag")
          Object.defineProperty(this, key, { value, enumerable: true, writable: true, configurable: true });
      }
    }
  } as TaggedErrorClass<Tag>;
}
