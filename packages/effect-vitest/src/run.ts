import { Cause, Effect, type Layer, TestClock } from "@keelson/effect-core";
import type { TestContext } from "vitest";

/** A lone error goes to vitest as it is, which keeps its diff. Anything else is spelled out in full. */
function toThrow(cause: Cause.Cause<unknown>): unknown {
  const error = Cause.squash(cause);
  const errors = Cause.failures(cause).length + Cause.defects(cause).length;
  if (error instanceof Error && errors === 1) return error;
  return new Error(Cause.pretty(cause), { cause: error });
}

/** Runs a test's effect. When vitest gives up on the test, the effect is interrupted and its cleanup is awaited. */
export async function runTest(
  effect: Effect<unknown, unknown>,
  { signal, onTestFinished }: TestContext,
): Promise<void> {
  const run = Effect.runPromiseExit(effect, { signal });
  onTestFinished(async () => void (await run));
  const exit = await run;
  if (exit._tag === "Failure" && !signal.aborted) throw toThrow(exit.cause);
}

/** Virtual time that, if the test then times out, adds the likely reason to the report. */
export function virtualTime({ signal, onTestFailed }: TestContext): Layer<never> {
  let stall: string | undefined;
  onTestFailed(({ task }) => {
    const [timeout] = task.result?.errors ?? [];
    if (stall && signal.aborted && timeout) timeout.message += `\n${stall}`;
  });
  return TestClock.layer({
    onStall(message) {
      stall = message;
      console.warn(message);
    },
  });
}
