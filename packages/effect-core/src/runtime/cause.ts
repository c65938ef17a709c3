/** Everything that went wrong in a run: typed failures, defects and interruptions, in the order they happened. */
export type Cause<E> = Empty | Fail<E> | Die | Interrupt | Sequential<E> | Parallel<E>;

/** Nothing went wrong. */
export interface Empty {
  readonly _tag: "Empty";
}

/** An expected, typed failure. */
export interface Fail<out E> {
  readonly _tag: "Fail";
  readonly error: E;
}

/** A defect: a throw that the types did not announce. */
export interface Die {
  readonly _tag: "Die";
  readonly defect: unknown;
}

/** A cancellation. `reason` is the abort reason of the signal that caused it, or an `InterruptedException`. */
export interface Interrupt {
  readonly _tag: "Interrupt";
  readonly reason: unknown;
}

/** `right` happened after `left`, typically in a finalizer. */
export interface Sequential<out E> {
  readonly _tag: "Sequential";
  readonly left: Cause<E>;
  readonly right: Cause<E>;
}

/** `left` and `right` happened in concurrent fibers. */
export interface Parallel<out E> {
  readonly _tag: "Parallel";
  readonly left: Cause<E>;
  readonly right: Cause<E>;
}

export type Leaf<E> = Fail<E> | Die | Interrupt;

/** What a run rejects with, and its signals abort with, when it is interrupted and no reason was given. */
export class InterruptedException extends Error {
  declare readonly _tag: "InterruptedException";
}
Object.assign(InterruptedException.prototype, {
  _tag: "InterruptedException",
  name: "InterruptedException",
  message: "The work was interrupted.",
});

/** Marks what an abortive operation throws to unwind its caller. Wherever that arrives, it is no defect. */
export const UNWINDING: unique symbol = /* @__PURE__ */ Symbol.for("@keelson/Unwinding");

/** The cause that holds nothing. */
export const empty: Cause<never> = { _tag: "Empty" };

/** A typed failure. */
export const fail = <E>(error: E): Cause<E> => ({ _tag: "Fail", error });

/** A defect. */
export const die = (defect: unknown): Cause<never> => ({ _tag: "Die", defect });

/** An interruption, with the reason that signals will abort with. */
export const interrupt = (
  // Skips the constructor: a stack trace costs as much as a few hundred steps, and would only show the runtime.
  reason: unknown = Object.create(InterruptedException.prototype),
): Interrupt => ({ _tag: "Interrupt", reason });

function join<E>(_tag: "Sequential" | "Parallel", left: Cause<E>, right: Cause<E>): Cause<E> {
  if (left._tag === "Empty") return right;
  return right._tag === "Empty" ? left : { _tag, left, right };
}

/** One cause, then another. */
export const sequential = <E, E2>(left: Cause<E>, right: Cause<E2>): Cause<E | E2> =>
  join<E | E2>("Sequential", left, right);

/** Two causes from concurrent work. */
export const parallel = <E, E2>(left: Cause<E>, right: Cause<E2>): Cause<E | E2> =>
  join<E | E2>("Parallel", left, right);

/** Rebuilds a cause with each leaf replaced, left to right. It does not recurse: a cause can be a million deep. */
export function mapLeaves<E, E2>(cause: Cause<E>, replace: (leaf: Leaf<E>) => Cause<E2>): Cause<E2> {
  const todo: (Cause<E> | "Sequential" | "Parallel")[] = [cause];
  const built: Cause<E2>[] = [];
  for (let next = todo.pop(); next !== undefined; next = todo.pop()) {
    if (typeof next === "string") {
      const right = built.pop() as Cause<E2>;
      built.push(join(next, built.pop() as Cause<E2>, right));
    } else if ("left" in next) todo.push(next._tag, next.right, next.left);
    else built.push(next._tag === "Empty" ? next : replace(next));
  }
  return built[0] as Cause<E2>;
}

export function leaves<E>(cause: Cause<E>): Leaf<E>[] {
  const found: Leaf<E>[] = [];
  mapLeaves(cause, (leaf) => {
    found.push(leaf);
    return empty;
  });
  return found;
}

export function findLeaf<E, Tag extends Leaf<E>["_tag"]>(
  cause: Cause<E>,
  tag: Tag,
): Extract<Leaf<E>, { _tag: Tag }> | undefined {
  const leaf = "left" in cause ? leaves(cause).find((each) => each._tag === tag) : cause;
  return leaf?._tag === tag ? (leaf as Extract<Leaf<E>, { _tag: Tag }>) : undefined;
}

export const without = <E>(cause: Cause<E>, tag: Leaf<E>["_tag"]): Cause<E> =>
  cause._tag === tag ? empty : mapLeaves(cause, (leaf) => (leaf._tag === tag ? empty : leaf));

/** The leaf that best stands for a cause: its first failure, else its first defect, else its interruption. */
export const principal = <E>(cause: Cause<E>): Leaf<E> =>
  findLeaf(cause, "Fail") ?? findLeaf(cause, "Die") ?? findLeaf(cause, "Interrupt") ?? interrupt();

export function leafValue<E>(leaf: Leaf<E>): unknown {
  if (leaf._tag === "Fail") return leaf.error;
  return leaf._tag === "Die" ? leaf.defect : leaf.reason;
}
