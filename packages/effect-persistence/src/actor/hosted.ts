// Which kinds a system delivers to, so that a timer which nothing will fire does not go unnoticed.
import type { ActorContext } from "@keelson/effect-actor";
import { log } from "@keelson/effect-core";

/** For each system, the kinds that it hosts or has been warned of. */
const settled = new WeakMap<object, Set<string>>();

/** Returns whether the kind is new. */
export function markHosted(system: object, kind: string): boolean {
  const kinds = settled.get(system) ?? new Set<string>();
  if (kinds.has(kind)) return false;
  settled.set(system, kinds.add(kind));
  return true;
}

export function warnUnlessHosted(ctx: ActorContext<never>, kind: string): void {
  if (!markHosted(ctx.system, kind)) return;
  const problem = `${JSON.stringify(kind)} was not given to \`hostDurable\` in this system.`;
  log(ctx, "Warning", `${problem} Its timers, sleeps and sends are stored, and wait until some system hosts it.`);
}
