import type { Outlet } from "../engine/outlet.js";
import type { Role } from "../engine/role.js";
import type { Stage } from "../engine/stage.js";
import { COMPLETED } from "../protocol.js";

type Cursor = Pick<AsyncIterator<unknown>, "next"> & { return?(): Promise<unknown> };

interface NodeStream {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

const isNodeStream = (source: Partial<NodeStream>): source is NodeStream =>
  typeof source.on === "function" && typeof source.destroy === "function";

/** A stream's own iterator cannot be closed while a read is pending, so streams are closed directly. */
function open(source: AsyncIterable<unknown>): Cursor {
  if (source instanceof ReadableStream) {
    const reader = source.getReader();
    return { next: () => reader.read() as Promise<IteratorResult<unknown>>, return: () => reader.cancel() };
  }
  const iterator = source[Symbol.asyncIterator]();
  const stream = source as Partial<NodeStream>;
  if (!isNodeStream(stream)) return iterator;
  // An error before the first read would otherwise end the process. That read still throws it.
  stream.on("error", () => {});
  return { next: () => iterator.next(), return: async () => stream.destroy() };
}

function syncSource(stage: Stage<Outlet>, iterator: Iterator<unknown>): Role {
  let exhausted = false;
  return {
    pull(demand) {
      const events: unknown[] = [];
      try {
        while (events.length < demand && !exhausted) {
          const next = iterator.next();
          if (next.done) exhausted = true;
          else events.push(next.value);
        }
      } catch (error) {
        exhausted = true;
        stage.outlet.push(events);
        stage.fail(error);
        return;
      }
      stage.outlet.push(events);
      if (exhausted) stage.end(COMPLETED);
    },
    close() {
      if (!exhausted) iterator.return?.();
    },
  };
}

/** Reads outside the actor's turns, so that a silent source does not keep it from its other messages. */
function asyncSource(stage: Stage<Outlet>, cursor: Cursor): Role {
  const { outlet } = stage;
  let state: "idle" | "reading" | "exhausted" = "idle";

  async function pump(): Promise<void> {
    state = "reading";
    try {
      while (outlet.owed > 0 && !outlet.ending) {
        const next = await cursor.next();
        if (next.done) {
          state = "exhausted";
          return stage.end(COMPLETED);
        }
        outlet.push([next.value]);
        stage.wake();
      }
      state = "idle";
    } catch (error) {
      state = "exhausted";
      // Closing a stream fails the read that was pending.
      if (!outlet.ending) stage.fail(error);
    }
  }

  return {
    pull() {
      if (state === "idle") void pump();
    },
    close() {
      if (state === "exhausted") return undefined;
      const closed = cursor.return?.();
      if (state === "idle") return closed;
      // A generator closes only after its pending read, which may never end.
      closed?.catch((error) => stage.reporter.error("A producer's source failed to close.", error));
      return undefined;
    },
  };
}

export function sourceRole(stage: Stage<Outlet>, source: Iterable<unknown> | AsyncIterable<unknown>): Role {
  const candidate: Partial<Iterable<unknown> & AsyncIterable<unknown>> | undefined = source;
  if (candidate?.[Symbol.asyncIterator]) return asyncSource(stage, open(source as AsyncIterable<unknown>));
  if (candidate?.[Symbol.iterator]) return syncSource(stage, (source as Iterable<unknown>)[Symbol.iterator]());
  throw new TypeError("Producer.from takes an iterable, an async iterable or a readable stream.");
}
