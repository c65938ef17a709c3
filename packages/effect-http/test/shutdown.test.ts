import { once } from "node:events";
import { defer, emptyContext, sleep, untilCancelled, withScope } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { frameworks } from "./frameworks.js";
import { eventually, gate, read, serve } from "./support.js";

describe.each(frameworks)("a server on %s", (_, framework) => {
  it("stops accepting, lets a request and its cleanup finish, and only then releases the scope", async () => {
    const [began, release] = [gate(), gate()];
    const { get, connect, stop, cancelApp, server, story, logs } = await serve(framework, async (ctx) => {
      defer(ctx, () => story.push("request cleaned up"));
      began.open();
      await release.opened;
      return ctx.signal.aborted;
    });
    const pending = get();
    await began.opened;
    cancelApp();
    const stopped = stop();
    await eventually(() => expect(server.listening).toBe(false));
    await expect(connect()).rejects.toMatchObject({ code: "ECONNREFUSED" });
    expect(story).toEqual([]);
    release.open();
    const response = await pending;
    expect([await response.json(), response.headers.get("connection")]).toEqual([false, "close"]);
    await stopped;
    expect([story, logs]).toEqual([["request cleaned up", "released"], []]);
  });

  it("does not wait for connections that are idle or were never used", async () => {
    const { connect, stop, logs } = await serve(framework, () => 1);
    const [unused, idle] = [await connect(0), await connect()];
    await once(idle, "data");
    await Promise.all([once(unused.resume(), "close"), once(idle, "close"), stop()]);
    expect(logs).toEqual([]);
  });

  it("sends the whole of a long answer that has begun", async () => {
    const { connect, stop, server } = await serve(framework, () => "x".repeat(30_000_000));
    const socket = await connect();
    await once(socket, "readable");
    const stopped = stop();
    await eventually(() => expect(server.listening).toBe(false));
    expect(Buffer.concat(await socket.toArray()).length).toBeGreaterThan(30_000_000);
    await stopped;
  });

  it("waits for the cleanup of a request whose client has left", async () => {
    const [began, cleaning, release] = [gate(), gate(), gate()];
    const { connect, stop, story, server } = await serve(framework, (ctx) => {
      defer(ctx, async () => {
        cleaning.open();
        await release.opened;
        story.push("refunded");
      });
      began.open();
      return untilCancelled(ctx);
    });
    const socket = await connect();
    await began.opened;
    socket.destroy();
    await cleaning.opened;
    const stopped = stop();
    await eventually(() => expect(server.listening).toBe(false));
    release.open();
    await stopped;
    expect(story).toEqual(["refunded", "released"]);
  });

  it.each(["stop", "cancelApp"] as const)("ends its event streams cleanly at %s", async (how) => {
    const served = await serve(
      framework,
      async function* (ctx) {
        defer(ctx, () => served.story.push(ctx.signal.reason.reason));
        yield { data: "one" };
        await sleep(ctx, "1h");
      },
      { kind: "events" },
    );
    const seen = read(await served.get());
    await eventually(() => expect(seen.events).toHaveLength(1));
    served[how]();
    expect(await seen.ending).toBe("ended");
    await served.stop();
    expect([served.story, served.logs]).toEqual([["shutdown", "released"], []]);
  });

  it("ends an event stream that begins while it is stopping", async () => {
    const [began, release] = [gate(), gate()];
    const handler = async (ctx) => {
      began.open();
      await release.opened;
      return (async function* () {
        yield await sleep(ctx, "1h");
      })();
    };
    const { get, stop, server } = await serve(framework, handler, { kind: "events" });
    const pending = get();
    await began.opened;
    const stopped = stop();
    await eventually(() => expect(server.listening).toBe(false));
    release.open();
    expect(await read(await pending).ending).toBe("ended");
    await stopped;
  });

  async function overdue(handler) {
    const began = gate();
    const served = await serve(framework, (ctx) => [began.open(), handler(ctx, served.story)][1], {
      listen: { grace: "5s" },
    });
    const pending = served.get();
    await began.opened;
    const stopped = served.stop();
    await eventually(() => expect(served.clock.pending()[0]).toBe(5000));
    await served.clock.adjust("5s");
    expect((await pending).status).toBe(503);
    expect(served.logs[0]?.message).toEqual([
      expect.stringMatching(/had not finished 5000 ms/),
      { responses: 1, routes: ["GET /things/:id"] },
    ]);
    return { ...served, stopped };
  }

  it("cancels what outlasts the grace, answers it with 503, and waits for its cleanup", async () => {
    const { clock, story, stopped } = await overdue((ctx, story) => {
      defer(ctx, (ctx) => sleep(ctx, "1s").then(() => story.push("refunded")));
      return sleep(ctx, "1h");
    });
    await clock.adjust("1s");
    await stopped;
    expect(story).toEqual(["refunded", "released"]);
  });

  it("cancels exactly the requests that are left, in whatever order the others have ended", async () => {
    const releases = [];
    const { get, stop, clock, logs } = await serve(
      framework,
      (ctx) => Promise.race([new Promise((release) => releases.push(release)), untilCancelled(ctx)]),
      { listen: { grace: "5s" } },
    );
    const pending = [];
    while (pending.length < 6) {
      pending.push(get());
      await eventually(() => expect(releases).toHaveLength(pending.length));
    }
    for (const index of [1, 5, 0, 3]) {
      releases[index]("done");
      await pending[index];
    }
    const stopped = stop();
    await eventually(() => expect(clock.pending()[0]).toBe(5000));
    await clock.adjust("5s");
    expect((await Promise.all(pending)).map(({ status }) => status)).toEqual([200, 200, 503, 200, 503, 200]);
    await stopped;
    expect(logs[0]?.message[1]).toEqual({ responses: 2, routes: ["GET /things/:id"] });
  });

  it("gives up, and says so, on a route that ignores its cancellation", async () => {
    const { clock, story, stopped, messages } = await overdue(() => gate().opened);
    expect(story).toEqual([]);
    await clock.adjust("5s");
    await stopped;
    expect([story, messages().at(-1)]).toEqual([["released"], expect.stringMatching(/still running/)]);
  });

  it("cuts off a request that is no route's when the grace is over", async () => {
    const began = gate();
    const before = () => [began.open(), gate().opened][1];
    const { get, stop, clock } = await serve(framework, () => 1, { before });
    const pending = get().catch(() => "cut off");
    await began.opened;
    const stopped = stop();
    await eventually(() => expect(clock.pending()).toEqual([10_000]));
    await clock.adjust("10s");
    await stopped;
    expect(await pending).toBe("cut off");
  });

  it("listens on loopback by default, and names what keeps it from starting", async () => {
    const app = () => framework.app(String, {});
    await withScope(emptyContext, async (ctx) => {
      const { url, port } = await framework.listen(ctx, app(), { port: 0 });
      expect(url).toBe(`http://127.0.0.1:${port}`);
      await expect(framework.listen(ctx, app(), { port })).rejects.toMatchObject({ code: "EADDRINUSE" });
      await expect(framework.listen(ctx, app(), { port: "80" })).rejects.toThrow(/port as a number/);
      await expect(framework.listen(ctx, app(), { port: 0, hots: "" })).rejects.toThrow(/Did you mean "host"/);
      await expect(framework.listen(emptyContext, app(), { port: 0 })).rejects.toThrow(/Scope/);
    });
  });
});
