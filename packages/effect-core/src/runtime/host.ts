// The few things that differ between Node, Bun, Deno and browsers.

/** A captured set of `AsyncLocalStorage` stores. */
export interface AsyncScope {
  runInAsyncScope<This>(task: (this: This) => void, self: This): void;
}

const AsyncResource = globalThis.process?.getBuiltinModule?.("node:async_hooks")?.AsyncResource;

const noAsyncScope: AsyncScope = { runInAsyncScope: (task, self) => task.call(self) };

export const captureAsyncScope = (): AsyncScope => (AsyncResource ? new AsyncResource("Keelson") : noAsyncScope);

/** Calls back once timers and I/O have had their turn. Bound at load, so that fake timers cannot stall the runtime. */
export const nextTurn: (callback: () => void) => void =
  globalThis.setImmediate ??
  ((callback: () => void): void => {
    // Browsers clamp nested timeouts to 4 ms, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      callback();
    });
    port1.start();
    port2.postMessage(0);
  });
