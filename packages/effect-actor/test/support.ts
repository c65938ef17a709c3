import {
  createActor,
  createSystem,
  type DeadLetter,
  type InfoMessage,
  type SystemOptions,
} from "@keelson/effect-actor";
import { Cause, Layer, Logger, ManagedRuntime, TestClock } from "@keelson/effect-core";
import { onTestFinished } from "vitest";

/** A system on virtual time, with everything that it logs and drops. It shuts down with the test. */
export async function setUp(options: SystemOptions<never> = {}) {
  const clock = TestClock.make({ onStall: () => {} });
  const logs: string[] = [];
  const reported: unknown[] = [];
  const logger = Logger.make(({ message, cause }) => {
    logs.push(String(message[0]));
    reported.push(...Cause.failures(cause), ...Cause.defects(cause));
  });
  const context = await ManagedRuntime.make(
    Layer.merge(Layer.setClock(clock), Logger.replace(Logger.defaultLogger, logger)),
  ).context();
  const system = createSystem({ ...options, context });
  const dead: DeadLetter[] = [];
  system.onDeadLetter((letter) => dead.push(letter));
  onTestFinished(async () => void (await Promise.all([system.shutdown(), clock.adjust(5000)])));
  return { system, clock, logs, reported, dead, events: [] as unknown[], settle: () => clock.adjust(0) };
}

export const boom = new Error("boom");

export const explode = (): never => {
  throw boom;
};

export function gate() {
  let open!: () => void;
  const passed = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, wait: () => passed };
}

/** An actor that runs whatever it is sent, and notes its starts, ends and system messages. */
export const Puppet = createActor((ctx, self, events: unknown[] = [], label: string = "") => {
  const run = (action: (context: typeof ctx) => unknown) => action(ctx);
  const note = (info: InfoMessage) =>
    void events.push(`${label} got ${info.type} ${"reason" in info ? info.reason.type : ""}`.trim());
  if (label) events.push(`+${label}`);
  return self
    .onCall("run", run)
    .onCast("run", run)
    .onCast("note", (event: unknown) => void events.push(event))
    .onInfo("down", note)
    .onInfo("exit", note)
    .onInfo("timeout", note)
    .onTerminate(() => void (label && events.push(`-${label}`)));
});

export const noting = (event: unknown) => ({ method: "note", args: [event] });

/** What a promise settles with, either way. */
export const outcome = (promise: Promise<unknown>): Promise<any> => promise.catch((error) => error);
