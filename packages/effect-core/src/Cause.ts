import { none, type Option, some } from "./Option.js";
import { type Cause, fail, findLeaf, leafValue, leaves, mapLeaves, principal } from "./runtime/cause.js";
import { dual } from "./runtime/dual.js";

export { pretty } from "./logging/pretty.js";
export type { Cause, Die, Empty, Fail, Interrupt, Parallel, Sequential } from "./runtime/cause.js";
export { die, empty, fail, InterruptedException, interrupt, parallel, sequential } from "./runtime/cause.js";
export type { YieldableError } from "./runtime/exceptions.js";
export { NoSuchElementException, TimeoutException, UnknownException } from "./runtime/exceptions.js";

/** Whether the cause holds nothing. */
export const isEmpty = (self: Cause<unknown>): boolean => leaves(self).length === 0;

/** Whether the cause holds a typed failure. */
export const isFailure = (self: Cause<unknown>): boolean => findLeaf(self, "Fail") !== undefined;

/** Whether the cause holds a defect. */
export const isDie = (self: Cause<unknown>): boolean => findLeaf(self, "Die") !== undefined;

/** Whether the cause holds an interruption. */
export const isInterrupted = (self: Cause<unknown>): boolean => findLeaf(self, "Interrupt") !== undefined;

/** Whether the cause holds neither failures nor defects. */
export const isInterruptedOnly = (self: Cause<unknown>): boolean => !isFailure(self) && !isDie(self);

/** The typed failures, in order. */
export const failures = <E>(self: Cause<E>): E[] =>
  leaves(self).flatMap((leaf) => (leaf._tag === "Fail" ? [leaf.error] : []));

/** The defects, in order. */
export const defects = (self: Cause<unknown>): unknown[] =>
  leaves(self).flatMap((leaf) => (leaf._tag === "Die" ? [leaf.defect] : []));

/** The first typed failure. */
export function failureOption<E>(self: Cause<E>): Option<E> {
  const leaf = findLeaf(self, "Fail");
  return leaf ? some(leaf.error) : none();
}

/** The first defect. */
export function dieOption(self: Cause<unknown>): Option<unknown> {
  const leaf = findLeaf(self, "Die");
  return leaf ? some(leaf.defect) : none();
}

/** The value to throw for a cause: its first failure, else its first defect, else the reason of its interruption. */
export const squash = (self: Cause<unknown>): unknown => leafValue(principal(self));

/** Transforms each typed failure. */
export const map: {
  <E, E2>(f: (error: E) => E2): (self: Cause<E>) => Cause<E2>;
  <E, E2>(self: Cause<E>, f: (error: E) => E2): Cause<E2>;
} = /* @__PURE__ */ dual(2, (self, f) =>
  mapLeaves(self, (leaf) => (leaf._tag === "Fail" ? fail(f(leaf.error)) : leaf)),
);
