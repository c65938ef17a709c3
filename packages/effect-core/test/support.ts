import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Cause, type Context, Effect, Exit, Layer, Logger, ManagedRuntime, TestClock } from "@keelson/effect-core";

/** A logger layer, and the entries that it has received. */
export function capture() {
  const entries: Logger.LogEntry[] = [];
  const layer = Logger.replace(
    Logger.defaultLogger,
    Logger.make((entry) => void entries.push(entry)),
  );
  const errors = () => entries.flatMap(({ cause }) => [...Cause.failures(cause), ...Cause.defects(cause)]);
  const ctx: Promise<Context<never>> = ManagedRuntime.make(layer).context();
  return { entries, errors, layer, ctx };
}

/** A list of events, and a way to add to it from an effect. */
export function journal() {
  const events: unknown[] = [];
  return { events, note: (event: unknown) => Effect.sync(() => void events.push(event)) };
}

export const runVirtual = <A, E>(effect: Effect<A, E>, layer: Layer<never> = Layer.empty) =>
  Effect.runPromise(Effect.provide(effect, [TestClock.layer(), layer]));

export function causeOf<E>(exit: Exit.Exit<unknown, E>) {
  if (Exit.isSuccess(exit)) throw new Error("Expected a failure.");
  return exit.cause;
}

export const aborted = (signal: AbortSignal) =>
  new Promise<unknown>((resolve) => {
    if (signal.aborted) resolve(signal.reason);
    else signal.addEventListener("abort", () => resolve(signal.reason), { once: true });
  });

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

/** How many of the objects are still reachable. */
export async function survivors(refs: WeakRef<object>[]) {
  await nextTurn();
  gc();
  return refs.filter((ref) => ref.deref()).length;
}
