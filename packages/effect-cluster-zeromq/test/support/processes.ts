import { fork } from "node:child_process";
import { once } from "node:events";
import { createSystem, type ZeroMQSystemOptions } from "@keelson/effect-cluster-zeromq";
import { onTestFinished } from "vitest";
import { COOKIE } from "./nodes.js";
import { reservePort, seedAt } from "./ports.js";

type Options = Partial<ZeroMQSystemOptions>;

/** A system in the test's own process. */
export async function startSystem(options: Options = {}) {
  const port = await reservePort();
  const system = await createSystem({ type: "distributed", nodeId: "main", cookie: COOKIE, ...options, port });
  // Its peers have been killed by then, so there is nobody to wait for.
  onTestFinished(() => system.shutdown({ timeout: 100 }));
  const events: string[] = [];
  system.cluster.subscribe(({ type, member }) => events.push(`${type} ${member.nodeId}`));
  const find = (name: string): Promise<any> => system.getActorByName(name);
  return { system, events, find, seed: seedAt(port) };
}

/** Runs node-process.js. Its journal has the name `name`, or else the node's id. */
export async function startProcess(options: Options & { nodeId: string; name?: string }) {
  const port = options.port ?? (await reservePort());
  const argument = JSON.stringify({ cookie: COOKIE, ...options, port });
  const child = fork(new URL("./node-process.js", import.meta.url), [argument], { silent: true, execArgv: [] });
  let output = "";
  for (const stream of [child.stdout!, child.stderr!])
    stream.on("data", (text) => {
      output += text;
    });
  const exited = once(child, "exit");
  const kill = async () => {
    child.kill("SIGKILL");
    await exited;
  };
  onTestFinished(kill);
  const reply = async () => {
    const died = exited.then((how) => Promise.reject(new Error(`The node ended with ${how}:\n${output}`)));
    return (await Promise.race([once(child, "message"), died]))[0].result;
  };
  await reply();
  return {
    port,
    child,
    kill,
    seed: seedAt(port),
    output: () => output,
    ask(command: string, argument?: unknown) {
      child.send([command, argument]);
      return reply();
    },
    /** Resolves to the exit code. */
    async shutDown() {
      child.disconnect();
      return (await exited)[0];
    },
  };
}
