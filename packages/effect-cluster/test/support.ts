import { type ActorContext, createActor, type DeadLetter, type InfoMessage } from "@keelson/effect-actor";
import type { ClusterSystem } from "@keelson/effect-cluster";
import { createTestCluster, type TestClusterOptions } from "@keelson/effect-cluster/testing";
import { Layer, Logger, ManagedRuntime } from "@keelson/effect-core";
import { onTestFinished } from "vitest";

/** Functions cannot be sent, but all nodes share this process. */
const actions: ((ctx: ActorContext) => unknown)[] = [];
export const action = (run: (ctx: ActorContext) => unknown) => actions.push(run) - 1;

/** A migratable actor that keeps what it is sent, and runs actions. */
export const Puppet = createActor(
  (ctx, self, ...start: unknown[]) => {
    let kept = [...start];
    const note = (info: InfoMessage) =>
      void kept.push("reason" in info ? `${info.type} ${info.reason.type}` : info.type);
    return self
      .migratable({
        getState: () => kept,
        setState(state) {
          kept = state;
        },
      })
      .onCast("keep", (value: unknown) => void kept.push(value))
      .onCall("keep", (value: unknown) => kept.push(value))
      .onCall("kept", () => kept)
      .onCall("echo", (value: unknown) => value)
      .onCall("where", () => ctx.system.nodeId)
      .onCall("run", (index: number): any => actions[index]!(ctx))
      .onCast("run", (index: number): any => actions[index]!(ctx))
      .onInfo("down", note)
      .onInfo("exit", note)
      .onInfo("moved", note);
  },
  { kind: "puppet" },
);

export async function quietContext(logs: string[] = []) {
  const logger = Logger.make(({ message }) => void logs.push(String(message[0])));
  return ManagedRuntime.make(Logger.replace(Logger.defaultLogger, logger).pipe(Layer.fresh)).context();
}

/** The nodes a, b and c, each with its own id as a role. */
export async function setUp(options: TestClusterOptions<any> = {}) {
  const logs: string[] = [];
  const dead: DeadLetter[] = [];
  const cluster = createTestCluster({ actors: [Puppet], context: (await quietContext(logs)) as any, ...options });
  onTestFinished(() => cluster.close());
  const start = async (nodeId: string, own = {}) => {
    const system = await cluster.start(nodeId, { roles: [nodeId], ...own });
    system.onDeadLetter((letter) => dead.push(letter));
    return system as ClusterSystem<any>;
  };
  const [a, b, c] = [await start("a"), await start("b"), await start("c")];
  const { run, clock } = cluster;
  /** Gives `from` a ref to a new puppet on another node. */
  const spawnOn = async (role: string, from = a, more = {}) => {
    const ref = from.spawn(Puppet, { strategy: "round-robin", role, ...more });
    await run(ref.call("where"));
    return ref;
  };
  /** What a promise settles with, either way. */
  const outcome = (promise: Promise<unknown>): Promise<any> => run(promise.catch((error) => error));
  const act = (ref: any, what: (ctx: ActorContext) => unknown) => outcome(ref.call("run", action(what)));
  return { cluster, clock, run, outcome, act, a, b, c, start, spawnOn, logs, dead, settle: () => clock.adjust(0) };
}

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

export function gate() {
  let open!: () => void;
  const passed = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, wait: () => passed };
}
