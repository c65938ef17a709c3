import type { ChildStrategy } from "../settings.js";

/** The children to restart when `crashed` fails, in start order. `children` is read only if others are affected. */
export function childrenToRestart<Child>(
  strategy: ChildStrategy,
  children: () => readonly Child[],
  crashed: Child,
): readonly Child[] {
  if (strategy === "one-for-one") return [crashed];
  const all = children();
  return strategy === "one-for-all" ? all : all.slice(all.indexOf(crashed));
}
