/** One thing to fix. The message never holds a secret. */
export interface EnvProblem {
  /** The variable at fault, or `undefined` if it is a whole file. */
  readonly variable: string | undefined;
  readonly message: string;
}

/** Everything that is wrong with the environment. Thrown when `exitOnError` is `false`. */
export class EnvError extends Error {
  readonly _tag = "EnvError";
  override readonly name = "EnvError";

  constructor(readonly problems: readonly EnvProblem[]) {
    const count = problems.length === 1 ? "1 problem" : `${problems.length} problems`;
    super([`The environment has ${count}:`, ...problems.map(({ message }) => `  - ${message}`)].join("\n"));
  }
}
