// Errors cross as their name, message, stack and fields, and come back in their own class if that is known.
import * as actor from "@keelson/effect-actor";
import { Cause, Data, Effect } from "@keelson/effect-core";
import * as cluster from "../errors.js";

export type ErrorClass = abstract new (...args: never[]) => Error;

const isErrorClass = (value: unknown): value is ErrorClass =>
  typeof value === "function" && value.prototype instanceof Error;

const BUILT_IN: readonly ErrorClass[] = [
  Error,
  ...[TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError, AggregateError],
  ...[actor, cluster, Cause].flatMap((module) => Object.values(module).filter(isErrorClass)),
];

/** A tagged error of a class that is not known can still be caught by its tag, and yielded. */
const Tagged: ErrorClass = Data.TaggedError("RemoteError");

/** A class is known by its tag if it has one, since a minifier leaves that alone, and otherwise by its name. */
function nameOf(type: ErrorClass): string {
  return Effect.isEffect(type.prototype) ? (type.prototype as object as Error).name : type.name;
}

export class ErrorTypes {
  private readonly byName = new Map<string, ErrorClass>();

  constructor(own: readonly ErrorClass[]) {
    if (!own.every(isErrorClass)) throw new TypeError("`errors` must be a list of classes that extend Error.");
    for (const type of [...BUILT_IN, ...own]) this.byName.set(nameOf(type), type);
  }

  /** Gives the name that its class is known by, and its fields. */
  flatten(error: Error): [type: string, fields: [string, unknown][]] {
    const { name, message, stack, cause, errors } = error as AggregateError;
    const hidden = Object.entries({ name, message, stack, cause, errors }).filter(([, value]) => value !== undefined);
    const type = isErrorClass(error.constructor) ? nameOf(error.constructor) : name;
    return [String(type), [...new Map([...hidden, ...Object.entries(error)])]];
  }

  /** No constructor runs, and fields are defined rather than assigned, so no setter does either. */
  revive(type: string, fields: ReadonlyMap<string, unknown>): Error {
    const error: Error = Reflect.construct(Error, [], this.byName.get(type) ?? (fields.has("_tag") ? Tagged : Error));
    for (const [key, value] of fields) {
      const enumerable = !["name", "message", "stack", "cause", "errors"].includes(key);
      Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
    }
    return error;
  }
}
