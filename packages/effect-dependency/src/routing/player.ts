import { isQuackable, QuackMismatchError } from "@keelson/quackquack";
import type { KnownMethod } from "./roles.js";

/** A dependency that plays a role, seen through one method of that role. */
export class Player {
  readonly #dependency: object;
  readonly #method: KnownMethod;
  #fn: unknown;
  #standing: "marked" | "unmarked" | "unfit" = "unfit";

  constructor(dependency: object, method: KnownMethod) {
    this.#dependency = dependency;
    this.#method = method;
  }

  /** Whether this player takes a call. The method is read anew, so that one swapped for a spy is the one called. */
  accepts(args: readonly unknown[]): boolean {
    const fn = (this.#dependency as Record<string, unknown>)[this.#method.name];
    if (fn !== this.#fn) {
      this.#fn = fn;
      this.#standing = this.#method.explain(fn) !== undefined ? "unfit" : isQuackable(fn) ? "marked" : "unmarked";
    }
    return this.#standing === "unmarked" ? !this.#method.explainArguments(args) : this.#standing === "marked";
  }

  /** Makes the call that `accepts` has just agreed to. An unmarked method promised nothing, so its result is checked. */
  call(args: readonly unknown[]): unknown {
    const isTrusted = this.#standing === "marked";
    const result: unknown = Reflect.apply(this.#fn as () => unknown, this.#dependency, args);
    if (isTrusted) return result;
    return isThenable(result) ? Promise.resolve(result).then(this.#verify) : this.#verify(result);
  }

  readonly #verify = (result: unknown): unknown => {
    const reason = this.#method.explainResult(result);
    if (reason === undefined) return result;
    const { name, signature } = this.#method;
    throw new QuackMismatchError(
      `A call to ${name} of ${nameOf(this.#dependency)} does not fit ${signature}: ${reason}.`,
    );
  };
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

const KEYS_SHOWN = 3;

/** What to call a dependency in an error: its class, or else its first few keys. */
export function nameOf(dependency: object): string {
  const name: unknown = typeof dependency === "function" ? dependency.name : dependency.constructor?.name;
  if (typeof name === "string" && name !== "" && name !== "Object") return name;
  const keys = Object.keys(dependency);
  const shown = keys.length > KEYS_SHOWN ? [...keys.slice(0, KEYS_SHOWN), "…"] : keys;
  return shown.length > 0 ? `{ ${shown.join(", ")} }` : "{}";
}
