import { execFile } from "node:child_process";
import { promisify } from "node:util";
import {
  createActor,
  createLogger,
  createSystem,
  HealthAggregator,
  loggerConfig,
  NameTakenError,
  SystemShuttingDownError,
  TelemetryEvents,
  telemetry,
} from "@keelson/effect-actor";
import { sleep } from "@keelson/effect-core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { boom, explode, gate, noting, outcome, Puppet, setUp } from "./support.js";

describe("names and groups", () => {
  it("a name has one holder, across restarts, and only the holder frees it", async () => {
    const { system, settle } = await setUp();
    const first = system.spawn(Puppet, { name: "one" });
    first.cast("run", explode);
    await settle();
    expect(() => system.spawn(Puppet, { name: "one" })).toThrow(NameTakenError);
    await system.stop(first);
    expect(await system.getActorByName("one")).toBe(null);
    const second = system.spawn(Puppet, { name: "one" });
    await system.stop(first);
    expect(await system.getActorByName("one")).toBe(second);
  });

  it("a broadcast reaches each living member once, whoever is full", async () => {
    const { system, events, dead, settle } = await setUp();
    const [full, member, leaver, stopped] = [1, 9, 9, 9].map((maxSize) =>
      system.spawn(Puppet, { args: [events], mailbox: { maxSize } }),
    );
    for (const ref of [full, member, member, leaver, stopped]) system.joinGroup("all", ref!);
    system.leaveGroup("all", leaver!);
    await system.stop(stopped!);
    full!.cast("run", () => {});
    system.broadcast("all", noting("hello"));
    await settle();
    expect([events, dead.length, system.getGroup("all").map(String), system.getGroup("none")]).toEqual([
      ["hello"],
      1,
      [full!.id, member!.id],
      [],
    ]);
  });

  it.each([
    { mailbox: { maxSize: 0 } },
    { restart: "always" },
    { supervision: { maxRestarts: -1 } },
    { messageTimeout: Number.NaN },
  ])("the options %j are refused at once", (options: any) => {
    expect(() => createSystem(options)).toThrow(RangeError);
  });
});

describe("entities", () => {
  it("start on their first message, stop when idle, and lose nothing in between", async () => {
    const { system, clock, events, dead } = await setUp();
    const Session = createActor((ctx, self, id: string) => {
      events.push(`+${id}`);
      return self
        .onCast("note", (n: number) => events.push(n))
        .onTerminate(() => sleep(ctx, 10).then(() => events.push(`-${id}`)));
    });
    const ref = () => system.entity(Session, "s", { idleTimeout: 100 });
    await system.stop(ref());
    expect(events).toEqual([]);
    ref().cast("note", 1);
    await clock.adjust(99);
    ref().cast("note", 2);
    await clock.adjust(105);
    ref().cast("note", 3);
    await clock.adjust(500);
    expect([events, dead, system.inspect().actors]).toEqual([["+s", 1, 2, "-s", "+s", 3, "-s"], [], []]);
    await system.shutdown();
    ref().cast("note", 4);
    expect(dead).toHaveLength(1);
  });
});

describe("shutdown", () => {
  it("lets actors finish the work that they give each other, and then stops them in reverse", async () => {
    const { system, events, clock } = await setUp();
    const [a, b] = ["a", "b"].map((label) => system.spawn(Puppet, { args: [events, label] }));
    a!.cast("run", (ctx) => sleep(ctx, 100).then(() => b!.cast("note", "handed on")));
    const done = system.shutdown();
    expect(system.isShuttingDown()).toBe(true);
    expect(() => system.spawn(Puppet)).toThrow(SystemShuttingDownError);
    await Promise.all([done, clock.adjust(100)]);
    expect(events.slice(2)).toEqual(["handed on", "-b", "-a"]);
  });

  it("drops queued messages as dead letters if told not to drain", async () => {
    const { system, events, dead } = await setUp();
    system.spawn(Puppet, { args: [events] }).cast("note", 1);
    await system.shutdown({ drainMailboxes: false });
    expect([events, dead.length]).toEqual([[], 1]);
  });

  it("ends at its deadline, whatever is stuck", async () => {
    const { system, clock, events } = await setUp();
    const stuck = () => new Promise(() => {});
    system.spawn(Puppet, { args: [events, "fine"] });
    system.spawn(createActor((_ctx, self) => self.onTerminate(stuck)));
    const call = outcome(system.spawn(Puppet).call("run", stuck));
    const [endedAt] = await Promise.all([
      system.shutdown({ timeout: 300 }).then(() => clock.now()),
      clock.adjust(1000),
    ]);
    expect([endedAt, (await call).code, events]).toEqual([300, "ACTOR_NOT_FOUND", ["+fine", "-fine"]]);
  });

  it("keeps time for the others' cleanup when one handler is slow", async () => {
    const { system, clock, events } = await setUp();
    system.spawn(
      createActor((ctx, self) => self.onTerminate(() => sleep(ctx, 500).then(() => events.push("flushed")))),
    );
    system.spawn(Puppet).cast("run", (ctx) => sleep(ctx, "1 hour"));
    await Promise.all([system.shutdown(), clock.adjust(5000)]);
    expect(events).toEqual(["flushed"]);
  });

  it.each(["stop", "shutdown"] as const)(
    "is not held up, as a %s, by an interval that outruns its handler",
    async (how) => {
      const { system, clock, logs } = await setUp();
      const poller = system.spawn(Puppet);
      await poller.call("run", (ctx) => ctx.sendInterval({ method: "run", args: [() => sleep(ctx, 50)] }, 20));
      await clock.adjust(100);
      const ended = (how === "stop" ? system.stop(poller) : system.shutdown()).then(() => clock.now());
      await clock.adjust(5000);
      expect([await ended, logs]).toEqual([170, []]);
    },
  );

  it("leaves nothing that keeps the process alive", async () => {
    const source = `import { createActor, createSystem, loggerConfig } from "@keelson/effect-actor";
      loggerConfig.level = "none";
      const system = createSystem({ supervision: { backoff: { initial: "1 hour", max: "1 hour" } } });
      const Busy = createActor((ctx, self) => {
        self.sendInterval({ type: "tick" }, 3.6e6);
        self.setIdleTimeout(3.6e6);
        return self.onCall("ask", async () => 1).onCast("crash", () => { throw new Error(); });
      });
      system.spawn(Busy).cast("crash");
      await system.entity(Busy, "e").with({ timeout: "1 hour" }).call("ask");
      await system.shutdown();
      console.log("done");`;
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", source], {
      cwd: import.meta.dirname,
      timeout: 30_000,
    });
    expect(stdout).toBe("done\n");
  });
});

describe("looking inside", () => {
  afterEach(() => {
    telemetry.reset();
    Object.assign(loggerConfig, { level: "info", handler: undefined });
  });

  it("inspect shows the tree, and health follows the mailboxes and the shutdown", async () => {
    const { system, settle } = await setUp({ nodeId: "n" });
    const health = new HealthAggregator().register("actors", system);
    const parent = system.spawn(Puppet, { name: "parent" });
    const child: any = await parent.call("run", (ctx) =>
      ctx.spawn(Puppet, { name: "child\n", mailbox: { maxSize: 1 } }),
    );
    await outcome(child.call("run", explode));
    const { open, wait } = gate();
    child.cast("run", wait);
    await settle();
    child.cast("note", 1);
    expect(String(system.inspect())).toBe(
      "n\n  parent#1 idle mailbox=0 restarts=0\n    child\\n#2 busy mailbox=1 restarts=1",
    );
    expect([(await health.getHealth()).status, await health.isReady()]).toEqual(["degraded", true]);
    void system.shutdown();
    expect([await health.isAlive(), await health.isReady()]).toEqual([true, false]);
    open();
  });

  it("a health check that throws or hangs counts as unhealthy", async () => {
    const health = new HealthAggregator("n", { timeout: 5 })
      .register("a", { getHealth: explode })
      .register("b", { getHealth: () => new Promise(() => {}) });
    expect((await health.getHealth()).components).toMatchObject([
      { name: "a", status: "unhealthy", message: "boom" },
      { name: "b", status: "unhealthy" },
    ]);
  });

  it("telemetry tells an actor's whole life", async () => {
    const { system, events } = await setUp({ supervision: { maxRestarts: 1 } });
    const { actor, supervisor, mailbox } = TelemetryEvents;
    const spans = [actor.init, actor.stop, actor.handleCall, actor.handleCast, TelemetryEvents.system.shutdown].flatMap(
      (prefix) => ["stop", "exception"].map((end) => [...prefix, end]),
    );
    telemetry.attach(
      "test",
      [actor.spawn, ...Object.values(supervisor), ...Object.values(mailbox), ...spans],
      (event) => void events.push(event.slice(1).join(".")),
    );
    const puppet = system.spawn(Puppet, { mailbox: { maxSize: 1, overflowStrategy: "drop-newest" } });
    await Promise.all([puppet.call("run", async () => {}), puppet.cast("note", 1)]);
    await outcome(puppet.call("run", explode));
    puppet.cast("run", explode);
    await system.whenStopped(puppet);
    await system.shutdown();
    expect(events.join(" ")).toBe(
      "actor.spawn actor.init.stop mailbox.overflow mailbox.dead_letter actor.handle_call.stop actor.handle_call.exception supervisor.crash supervisor.restart actor.init.stop " +
        "actor.handle_cast.exception supervisor.crash supervisor.max_restarts actor.stop.stop system.shutdown.stop",
    );
  });

  it("telemetry times promises, and drops a handler that throws", async () => {
    const seen: unknown[] = [];
    loggerConfig.level = "none";
    telemetry.attach("broken", [["job", "start"]], explode);
    telemetry.attach(
      "good",
      [["job", "exception"]],
      (_, measurements, metadata) => void seen.push([Object.keys(measurements), metadata]),
    );
    await expect(telemetry.span(["job"], { id: 1 }, () => Promise.reject(boom))).rejects.toBe(boom);
    expect([seen, telemetry.hasHandlers(["job", "start"])]).toEqual([
      [[["duration_ms"], { id: 1, error: boom }]],
      false,
    ]);
  });

  it("loggerConfig sets the level and the destination", () => {
    const handler = vi.fn();
    Object.assign(loggerConfig, { level: "warn", handler });
    const log = createLogger("Billing", "n");
    log.info("quiet");
    log.error("failed", boom, { order: 7 });
    expect(handler.mock.calls).toEqual([
      [
        {
          level: "error",
          message: "failed",
          error: boom,
          timestamp: expect.any(Date),
          context: { component: "Billing", nodeId: "n", order: 7 },
        },
      ],
    ]);
  });

  it("dead letters that nobody listens for are logged, ever more rarely", async () => {
    const handler = vi.fn();
    loggerConfig.handler = handler;
    const system = createSystem();
    const puppet = system.spawn(Puppet);
    await system.shutdown();
    for (let n = 0; n < 100; n++) puppet.cast("note", n);
    expect(handler.mock.calls.map(([{ context }]) => context.total)).toEqual([1, 2, 4, 8, 16, 32, 64]);
  });
});

describe("mistakes", () => {
  it("a mailbox given as a number is refused", () => {
    expect(() => createSystem({ mailbox: 10 as any })).toThrow("mailbox must be an object");
  });

  it("a call to an actor that failed says what it failed with", async () => {
    const { system } = await setUp();
    const Broken = createActor(() => Promise.reject(new Error("no database")));
    await expect(system.spawn(Broken).call("any")).rejects.toThrow("has stopped. The cause: no database");
  });
});
