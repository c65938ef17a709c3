import { type Body, Cause, Clock, Context, log } from "@keelson/effect-core";
import { checkContext } from "./checks.js";

/** Whether a rejection only says that the body noticed its cancellation. */
const acknowledges = (error: unknown, reason: unknown): boolean =>
  error === reason ||
  (error as Error | undefined)?.name === "AbortError" ||
  (error as Error | undefined)?.cause === reason;

/** A timeout at the async door. It needs only a context and a timer: two fibers would more than double its cost. */
export async function runWithin<R, A>(millis: number, outer: Context<R>, body: Body<R, A>): Promise<A> {
  checkContext(outer);
  const { ctx, cancel } = Context.cancellable(outer);
  const stopTimer = Context.get(outer, Clock.Clock).setTimer(millis, () =>
    cancel(new Cause.TimeoutException(`The operation timed out after ${millis} ms.`)),
  );
  try {
    const value = await body(ctx);
    if (!Context.isCancelled(ctx)) return value;
  } catch (error) {
    if (!Context.isCancelled(ctx)) throw error;
    if (!acknowledges(error, ctx.signal.reason))
      log(outer, "Error", "A call failed after it had been cancelled.", Cause.die(error));
  } finally {
    stopTimer();
  }
  throw ctx.signal.reason;
}
