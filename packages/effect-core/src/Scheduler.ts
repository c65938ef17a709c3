// For libraries that run work of their own beside fibers, as the actors do.
import { type Context, ContextRuntime, open } from "./context/context.js";
import { makeKey, type Reference } from "./context/tag.js";
import { ActivityList } from "./owners/activities.js";
import { asRuntime, type Scope } from "./owners/scope.js";
import { ACTIVITIES, type Activities } from "./runtime/activity.js";
import type { Listener } from "./runtime/cancellation.js";
import { captureAsyncScope, nextTurn } from "./runtime/host.js";
import { type Effect, succeed, unit, wait, withFiber } from "./runtime/primitive.js";
import { isIdle, progress, sharedScheduler, steadyScheduler, type Task, withScheduler } from "./runtime/scheduler.js";

export type { Activities, Activity } from "./runtime/activity.js";

const neutralScope = /* @__PURE__ */ captureAsyncScope();

/**
 * Returns a function that asks for `work` to be called soon, once however often it is asked. The work takes turns
 * with fibers, pauses with them for timers and I/O, and sees no caller's `AsyncLocalStorage` store.
 *
 * @param work Must not throw. Does up to about 2,000 small steps, and returns how many it did.
 */
export function task(work: () => number): () => void {
  let requested = false;
  const perform = (): void => {
    requested = false;
    sharedScheduler.charge(work());
  };
  const entry: Task = { run: () => neutralScope.runInAsyncScope(perform, undefined) };
  return () => {
    if (requested) return;
    requested = true;
    sharedScheduler.schedule(entry);
  };
}

/**
 * Resolves once timers and I/O have had their turn. Unlike `setImmediate`, it counts as work, so a virtual clock does not
 * move on meanwhile.
 */
export const turn = (): Promise<void> =>
  new Promise((resolve) =>
    nextTurn(() => {
      sharedScheduler.charge(1);
      resolve();
    }),
  );

/** Calls `work` now, where it sees no caller's `AsyncLocalStorage` store. */
export const isolate = (work: () => void): void => neutralScope.runInAsyncScope(work, undefined);

/**
 * A context whose work never pauses for timers and I/O, and takes no turns with other work. So its fibers and promises
 * interleave in the same order each time, as a replay needs. With `false`, it gives an ordinary context again.
 */
export function steady<R>(ctx: Context<R>, isSteady = true): Context<R> {
  const { services, cancellation } = open(ctx);
  return new ContextRuntime(withScheduler(services, isSteady ? steadyScheduler() : sharedScheduler), cancellation);
}

/** How many background tasks would be interrupted if the scope closed now. */
export const tasksIn = (scope: Scope): number => asRuntime(scope).tasks;

/** Where the work of a context notes its tasks, spans and retries. By default it notes nothing. */
export const CurrentActivities: Reference<Activities, Activities | undefined> = /* @__PURE__ */ makeKey(
  ACTIVITIES,
  () => undefined,
);

/** A new root, to provide as `CurrentActivities`. */
export const makeActivities = (): Activities => new ActivityList(undefined, undefined);

/**
 * Calls `listener`, which must not throw, with the reason when `ctx` is cancelled. The caller has checked that it is not
 * cancelled yet, and calls the function that this returns in any case. Unlike `ctx.signal`, it costs next to nothing.
 */
export function onCancel(ctx: Context<never>, listener: (reason: unknown) => void): () => void {
  const { cancellation } = open(ctx);
  const subscriber: Listener = { interrupt: ({ reason }) => listener(reason) };
  cancellation?.subscribe(subscriber);
  return () => cancellation?.unsubscribe(subscriber);
}

/** Gives a number that tells the running fiber from all others. */
export const fiberId: Effect<number> = /* @__PURE__ */ withFiber((fiber) => succeed(fiber.id));

/**
 * Waits until fibers, tasks and promise reactions have done all that they can without timers or I/O. If they stay
 * busy, it gives up after `turns` turns of the event loop.
 */
export const quiet = (turns = 100): Effect<void> =>
  wait((fiber) => {
    const { ticket } = fiber;
    let left = turns;
    let seen: number | undefined;
    const look = (): void => {
      const idle = isIdle() && progress() === seen;
      seen = progress();
      if (idle || --left <= 0) fiber.resume(ticket, unit);
      else if (fiber.ticket === ticket) nextTurn(look);
    };
    nextTurn(look);
  });
