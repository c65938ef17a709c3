const DECISION: unique symbol = Symbol.for("@keelson/effect-persistence/Decision");

/** What a command has decided: events to store, and the reply that goes out once they are durable. */
export interface Decision<out Reply> {
  readonly [DECISION]: true;
  readonly events: readonly unknown[];
  readonly answer: (state: never) => Reply;
}

/** Events to store. As it stands it replies with `undefined`. */
export interface Persist<out State> extends Decision<undefined> {
  /** Makes the reply from the state that the events lead to. */
  reply<Reply>(answer: (state: State) => Reply): Decision<Reply>;
}

const silence = (): undefined => undefined;

export const decide = <Reply>(events: readonly unknown[], answer: (state: never) => Reply): Decision<Reply> => ({
  [DECISION]: true,
  events,
  answer,
});

export const persist = <State>(...events: readonly unknown[]): Persist<State> => ({
  [DECISION]: true,
  events,
  answer: silence,
  reply: (answer) => decide(events, answer),
});

export const isDecision = (value: unknown): value is Decision<unknown> =>
  typeof value === "object" && value !== null && DECISION in value;
