import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";

export const HOST = "127.0.0.1";

/** A server process with a temporary folder of its own. */
export interface Server extends AsyncDisposable {
  readonly url: string;
  /** Ends the process without letting it write anything out. The data stays. */
  crash(): Promise<void>;
  /** Starts it again after a crash, on the same port. */
  start(): Promise<void>;
  /** Ends the process and deletes the data, as does `await using`. */
  remove(): Promise<void>;
}

interface Launch {
  readonly url: string;
  readonly folder: string;
  readonly spawn: () => ChildProcess;
  /** What the server writes to its standard error once it takes connections. */
  readonly readyLine: string;
  readonly crashSignal: NodeJS.Signals;
}

/** Distinct ports that nothing listens on. */
export async function freePorts(count: number): Promise<number[]> {
  const probes = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(probes.map((probe) => once(probe, "listening")));
  const ports = probes.map((probe) => (probe.address() as AddressInfo).port);
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  return ports;
}

function whenReady(child: ChildProcess, readyLine: string): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = "";
    child.on("error", reject).on("close", () => reject(new Error(`${child.spawnfile} ended:\n${output}`)));
    child.stderr?.on("data", (chunk) => {
      if (output.includes(readyLine)) return;
      output += chunk;
      if (output.includes(readyLine)) resolve();
    });
  });
}

export async function launch({ url, folder, spawn, readyLine, crashSignal }: Launch): Promise<Server> {
  let child: ChildProcess;
  const kill = (): boolean => child.kill(crashSignal);

  function start(): Promise<void> {
    child = spawn();
    process.on("exit", kill);
    return whenReady(child, readyLine);
  }
  async function crash(): Promise<void> {
    process.off("exit", kill);
    if (kill()) await once(child, "exit");
  }
  async function remove(): Promise<void> {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  }

  await start().catch(async (error: unknown) => {
    await remove();
    throw error;
  });
  return { url, start, crash, remove, [Symbol.asyncDispose]: remove };
}
