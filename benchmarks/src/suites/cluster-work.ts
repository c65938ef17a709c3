// What a suite does between two processes, whatever carries the messages.
import { fork } from "node:child_process";
import { once } from "node:events";
import type { Contender } from "../harness/suite.js";

export const NAMES = {
  call: "one call at a time",
  inFlight: "call, 100 in flight",
  cast: "cast",
} as const;

/** Calls are so slow that the harness's own warm-up would end before either process is compiled. */
const WARM_UP_CALLS = 10_000;
const CALLS = 500;
const IN_FLIGHT = 100;
const CALLS_EACH = 50;
const CASTS = 20_000;

/** A counter in another process. */
export interface RemoteCounter {
  /** Gives the new count. */
  readonly call: (amount: number) => Promise<number>;
  readonly cast: (amount: number) => void;
}

/** Each workload gives how far it moved the counter, so a lost or repeated message fails the run. */
export async function workloadsOn(counter: RemoteCounter): Promise<Contender["workloads"]> {
  const repeatCalls = async (count: number): Promise<void> => {
    for (let index = 0; index < count; index++) await counter.call(1);
  };
  const moving = (operations: number, move: () => unknown): Contender["workloads"][string] => ({
    operations,
    expected: operations,
    async run() {
      const start = await counter.call(0);
      await move();
      return (await counter.call(0)) - start;
    },
  });
  await repeatCalls(WARM_UP_CALLS);
  return {
    [NAMES.call]: moving(CALLS, () => repeatCalls(CALLS)),
    [NAMES.inFlight]: moving(IN_FLIGHT * CALLS_EACH, () =>
      Promise.all(Array.from({ length: IN_FLIGHT }, () => repeatCalls(CALLS_EACH))),
    ),
    [NAMES.cast]: moving(CASTS, () => {
      for (let index = 0; index < CASTS; index++) counter.cast(1);
    }),
  };
}

/** The other process. */
export interface Peer {
  /** What it passed to `announce`. */
  readonly greeting: string;
  /** Ends it with SIGKILL. */
  readonly kill: () => Promise<void>;
}

/** Runs a module in a new process, and waits until that calls `announce`. */
export function startPeer(module: URL, ...args: string[]): Promise<Peer> {
  const child = fork(module, args);
  const kill = async (): Promise<void> => {
    if (child.kill("SIGKILL")) await once(child, "exit");
  };
  return new Promise((resolve, reject) => {
    child.on("message", (greeting: string) => resolve({ greeting, kill }));
    child.on("error", reject).on("exit", () => reject(new Error(`${module} ended before it was ready.`)));
  });
}

/** Tells the process that called `startPeer` that this one is ready. This one ends when that one does. */
export function announce(greeting = ""): void {
  process.on("disconnect", () => process.exit()).send?.(greeting);
}
