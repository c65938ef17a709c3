import { type Pipeable, pipeMethod } from "../runtime/pipe.js";
import { type Context, ContextBrand, open } from "./context.js";

/**
 * The base of objects that are contexts, and work out which only when they are used as one. It is for libraries: an
 * actor's `ctx` is one.
 */
export abstract class Lazy<in R> implements Context<R> {
  declare readonly "~context": (has: R) => void;
  declare pipe: Pipeable["pipe"];

  /** The context that this object stands for. It must be the same each time. */
  protected abstract resolve(): Context<never>;

  get signal(): AbortSignal {
    return this.resolve().signal;
  }

  static {
    const forward = (key: "services" | "cancellation"): PropertyDescriptor => ({
      get(this: Lazy<never>): unknown {
        return open(this.resolve())[key];
      },
    });
    Object.defineProperties(Lazy.prototype, {
      [ContextBrand]: { value: true },
      pipe: { value: pipeMethod },
      services: forward("services"),
      cancellation: forward("cancellation"),
    });
  }
}
