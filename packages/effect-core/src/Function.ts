import { applyAll, type Pipe, type Unary } from "./runtime/pipe.js";

export type { Pipeable } from "./runtime/pipe.js";

/** Passes a value through up to 16 functions, from left to right: `pipe(x, f, g)` is `g(f(x))`. */
export const pipe = ((value: unknown, ...functions: Unary[]) => applyAll(value, functions)) as Pipe;

/** Returns its argument. */
export const identity = <A>(value: A): A => value;

/** Does nothing. */
export const constVoid = (): void => {};
