import { AsyncLocalStorage } from "node:async_hooks";
import { Context, Effect, Exit, Fiber, Layer, ManagedRuntime } from "@keelson/effect-core";
import { describe, expect, it } from "vitest";
import { capture, journal } from "./support.js";

class Config extends Context.Tag("Config")<Config, string>() {}
class Db extends Context.Tag("Db")<Db, string>() {}
class Mail extends Context.Tag("Mail")<Mail, string>() {}

function graph() {
  const { events, note } = journal();
  const resource = (name: string) =>
    Effect.acquireRelease(Effect.as(Effect.delay(note(`+${name}`), 1), name), () => note(`-${name}`));
  const config = Layer.scoped(Config, resource("config"));
  const db = Layer.scoped(Db, Effect.zipRight(Config, resource("db")));
  const mail = Layer.effect(
    Mail,
    Effect.map(Config, (value) => `mail(${value})`),
  );
  return { events, note, config, db, mail };
}

describe("layers", () => {
  it("are built and released once however often they are needed, dependents released first", async () => {
    const { events, config, db, mail } = graph();
    const app = Layer.merge(Layer.provide(db, config), mail.pipe(Layer.provide(config)));
    expect(await Effect.runPromise(Effect.provide(Effect.all([Db, Mail]), app))).toEqual(["db", "mail(config)"]);
    expect(events).toEqual(["+config", "+db", "-db", "-config"]);
  });

  it("are built again for each use of a fresh one", async () => {
    const { events, config } = graph();
    const fresh = Layer.fresh(config);
    await Effect.runPromise(Effect.provide(Config, Layer.mergeAll(config, fresh, fresh)));
    expect(events.filter((event) => event === "+config")).toHaveLength(3);
  });

  it("release the earlier ones when a later one fails", async () => {
    const { events, config, db } = graph();
    const app = Layer.effect(Mail, Effect.fail("no mail")).pipe(Layer.provide(Layer.provide(db, config)));
    expect(await Effect.runPromiseExit(Effect.provide(Mail, app))).toEqual(Exit.fail("no mail"));
    expect(events).toEqual(["+config", "+db", "-db", "-config"]);
  });

  it("hide what provide feeds them, but not what provideMerge does, nor a logger", async () => {
    const { config, mail } = graph();
    const { layer, entries } = capture();
    const probe = Effect.map(Effect.zipRight(Effect.log("hello"), Effect.serviceOption(Config)), ({ _tag }) => _tag);
    expect(await Effect.runPromise(Effect.provide(probe, Layer.provide(mail, [config, layer])))).toBe("None");
    expect(await Effect.runPromise(Effect.provide(probe, [Layer.provideMerge(mail, config), layer]))).toBe("Some");
    expect(entries).toHaveLength(2);
  });

  it("can be chosen by an effect", () => {
    const chosen = Layer.unwrapEffect(Effect.map(Config, (name) => Layer.sync(Db, () => `${name} db`)));
    expect(Effect.runSync(Effect.provide(Db, Layer.provide(chosen, Layer.succeed(Config)("test"))))).toBe("test db");
  });

  it("stay up under launch until it is interrupted", async () => {
    const { events, note } = graph();
    const fiber = Effect.runFork(
      Layer.launch(Layer.scopedDiscard(Effect.acquireRelease(note("up"), () => note("down")))),
    );
    expect(events).toEqual(["up"]);
    await Effect.runPromise(Fiber.interrupt(fiber));
    expect(events).toEqual(["up", "down"]);
  });
});

describe("ManagedRuntime", () => {
  it("builds once for concurrent first requests, even if the first is cancelled", async () => {
    const { events, config } = graph();
    {
      await using runtime = ManagedRuntime.make(config);
      const stop = new AbortController();
      const first = runtime.runPromiseExit(Config, stop);
      const others = Promise.all([runtime.runPromise(Config), runtime.runAsync((ctx) => Context.get(ctx, Config))]);
      stop.abort("left");
      expect([await first, await others, runtime.runSync(Config)]).toEqual([
        Exit.interrupt("left"),
        ["config", "config"],
        "config",
      ]);
    }
    expect(events).toEqual(["+config", "-config"]);
  });

  it("ends its runs before it releases the services, and refuses later ones", async () => {
    const { events, note, config } = graph();
    const runtime = ManagedRuntime.make(config);
    await runtime.context();
    runtime.runFork(Effect.onInterrupt(Effect.never, () => Effect.delay(note("request ended"), 1)));
    await Promise.all([runtime.dispose(), runtime.dispose()]);
    expect(events).toEqual(["+config", "request ended", "-config"]);
    await expect(runtime.runPromise(Config)).rejects.toThrow(/disposed/);
  });

  it("fails every run with the build's error, and has released what was built", async () => {
    const { events, config } = graph();
    const runtime = ManagedRuntime.make(Layer.provide(Layer.effect(Db, Effect.fail("down")), config));
    await expect(runtime.runPromise(Db)).rejects.toBe("down");
    await expect(runtime.runPromise(Db)).rejects.toBe("down");
    expect(events).toEqual(["+config", "-config"]);
  });

  it("does not build in the first request's AsyncLocalStorage store", async () => {
    const storage = new AsyncLocalStorage<string>();
    const read = Effect.sync(() => String(storage.getStore()));
    const runtime = ManagedRuntime.make(Layer.effect(Config, read));
    expect(await storage.run("request", () => runtime.runPromise(Effect.all([Config, read])))).toEqual([
      "undefined",
      "request",
    ]);
  });
});
