import { Actor, ActorNotFoundError, createActor, createSystem, TimeoutError } from "@keelson/effect-actor";
import {
  createMemoryNetwork,
  createSystem as createNode,
  PeerNotFoundError,
  TransportError,
  UnsendableMessageError,
} from "@keelson/effect-cluster";
import { Cause, Clock, Context, Data, Effect, Exit, Fiber, sleep, TestClock, Tracer } from "@keelson/effect-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { action, gate, Puppet, quietContext, setUp, upTo } from "./support.js";

class Overdrawn extends Data.TaggedError("Overdrawn")<{ short: number }> {}

describe("values", () => {
  it("come back as they went", async () => {
    const { spawnOn, run } = await setUp();
    const ref = await spawnOn("b");
    const special = [
      { $: "Date", v: 1 },
      JSON.parse('{"__proto__":{"x":1}}'),
      Buffer.of(1),
      Uint8Array.of(2),
      "\ud800",
    ];
    const random = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      stringUnit: "binary",
    });
    const values = [...special, -0, Number.NaN, undefined, ...fc.sample(random, { seed: 1, numRuns: 300 })];
    const echoed = await run(Promise.all(values.map((value) => ref.call("echo", value))));
    expect(echoed).toEqual(values);
    expect(Object.getPrototypeOf(echoed[1])).toBe(Object.prototype);
    expect([Buffer.isBuffer(echoed[2]), Buffer.isBuffer(echoed[3])]).toEqual([true, false]);
  });

  it("are copied when they are sent", async () => {
    const { spawnOn, run } = await setUp();
    const [ref, value] = [await spawnOn("b"), { n: 1 }];
    ref.cast("keep", value);
    value.n = 2;
    expect(await run(ref.call("kept"))).toEqual([{ n: 1 }]);
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);
  it.each([
    ["a function", () => {}],
    ["a symbol", Symbol()],
    ["an instance of URL", new URL("http://localhost")],
    ["a cycle", cycle],
  ])("that hold %s are refused at every door", async (what, value) => {
    const { spawnOn, outcome, act, run } = await setUp();
    const ref = await spawnOn("b");
    expect(() => ref.cast("keep", value)).toThrow(what);
    expect(await outcome(ref.call("echo", value))).toBeInstanceOf(UnsendableMessageError);
    expect((await run(Effect.runPromise(Effect.either(ref.ask("echo", value)))))._tag).toBe("Left");
    expect((await act(ref, () => ({ value }))).message).toContain(what);
  });

  it("may be 100 levels deep, less the message's own two", async () => {
    const { spawnOn, outcome } = await setUp();
    const ref = await spawnOn("b");
    const nest = (depth: number): unknown => (depth ? new Map([[1, nest(depth - 1)]]) : 0);
    expect(await outcome(ref.call("echo", nest(98)))).toEqual(nest(98));
    expect(await outcome(ref.call("echo", nest(99)))).toBeInstanceOf(UnsendableMessageError);
  });

  it("do not include refs from a system outside the cluster", async () => {
    const { spawnOn, outcome } = await setUp();
    await using outside = createSystem();
    expect((await outcome((await spawnOn("b")).call("echo", outside.spawn(Puppet)))).message).toContain(
      "in no cluster",
    );
  });
});

describe("errors", () => {
  it("keep their tag and fields, and their class if it is listed", async () => {
    for (const errors of [[], [Overdrawn]]) {
      const { spawnOn, act } = await setUp({ errors });
      const error = await act(await spawnOn("b"), () => new Overdrawn({ short: 5 }));
      expect(error).toMatchObject({ _tag: "Overdrawn", name: "Overdrawn", short: 5 });
      expect(error instanceof Overdrawn).toBe(errors.length > 0);
      expect(Effect.runSyncExit(error)).toEqual(Exit.fail(error));
    }
  });

  it("that are thrown are defects, with their stack and cause, and without what cannot be sent", async () => {
    const { spawnOn, run } = await setUp();
    const thrown: any = Object.assign(new RangeError("outer", { cause: new Error("inner") }), { code: 7, retry() {} });
    thrown.cause.cause = thrown;
    const crash = action(() => {
      throw thrown;
    });
    const exit = await run(Effect.runPromiseExit((await spawnOn("b")).ask("run", crash)));
    const [defect]: any = Exit.isFailure(exit) ? Cause.defects(exit.cause) : [];
    expect(defect).toBeInstanceOf(RangeError);
    expect([defect.stack, defect.cause.message, { ...defect }]).toEqual([thrown.stack, "inner", { code: 7 }]);
  });

  it("of any other class keep their name and message", async () => {
    class Narrower extends TypeError {}
    const { spawnOn, act } = await setUp({ errors: [Narrower] });
    const ref = await spawnOn("b");
    const errors = [new DOMException("gone", "AbortError"), new TypeError("plain"), new Narrower("narrow")];
    const [aborted, plain, narrow] = await act(ref, () => errors);
    expect([aborted.name, aborted.message]).toEqual(["AbortError", "gone"]);
    expect([plain.constructor, narrow.constructor]).toEqual([TypeError, Narrower]);
  });

  it("of the actor's own node keep their class", async () => {
    const { a, spawnOn, outcome, run, dead } = await setUp();
    const ref: any = await spawnOn("b");
    for (const name of ["missing", "constructor", "__proto__"])
      expect(await outcome(ref.call(name))).toMatchObject({ _tag: "UnhandledMessageError", code: "UNHANDLED_MESSAGE" });
    await run(a.stop(ref));
    expect(await outcome(ref.call("where"))).toBeInstanceOf(ActorNotFoundError);
    ref.cast("keep", 1);
    expect(dead.at(-1)).toEqual({
      recipient: ref,
      type: "cast",
      message: { method: "keep", args: [1] },
      reason: "stopped",
    });
  });
});

describe("calls", () => {
  it("reach class actors, whose second argument is a timeout", async () => {
    class Slow extends Actor {
      override handleCall(millis: any) {
        return sleep(this.context, Number(millis)).then(() => "done");
      }
    }
    const { a, outcome } = await setUp({ actors: [Slow] });
    const ref = a.spawn(Slow, { strategy: "round-robin", role: "b" });
    expect(await outcome(ref.call("6000", 7000))).toBe("done");
    expect(await outcome(ref.call("100", 50))).toBeInstanceOf(TimeoutError);
  });

  it("that have timed out are not run, whether they waited in the mailbox, to be sent, or on the way", async () => {
    const { cluster, spawnOn, outcome, clock, dead } = await setUp();
    const ref = await spawnOn("b");
    const hurried = ref.with({ timeout: 100 });
    const waits = [
      () =>
        ref.cast(
          "run",
          action((ctx) => sleep(ctx, 500)),
        ),
      () => cluster.drop(1),
      () => cluster.delay(500),
    ];
    for (const wait of waits) {
      wait();
      expect(await outcome(hurried.call("keep", "late"))).toMatchObject({
        _tag: "TimeoutError",
        context: { timeoutMs: 100 },
      });
      cluster.drop(0);
      cluster.delay(0);
      await clock.adjust(2000);
    }
    expect(await outcome(ref.call("kept"))).toEqual([]);
    expect(dead.map(({ reason }) => reason)).toEqual(["abandoned", "abandoned", "abandoned"]);
  });

  it("say whether it was the request or the reply that could not be sent", async () => {
    const { spawnOn, act, outcome } = await setUp();
    const ref = await spawnOn("b");
    const errors = [await outcome(ref.call("echo", () => {})), await act(ref, () => () => {})];
    expect(errors.map(({ _tag, context }) => [_tag, context.handled])).toEqual([
      ["UnsendableMessageError", undefined],
      ["UnsendableMessageError", true],
    ]);
  });

  it("are not taken for expired for long after their sender's clock has stood still", async () => {
    const clock = TestClock.make({ onStall: () => {} });
    let lost = 0;
    const slow = { now: () => 0, setTimer: clock.setTimer.bind(clock), monotonic: () => clock.monotonic() - lost };
    const network = createMemoryNetwork();
    const start = async (time: Clock.Clock) =>
      createNode({ network, context: Context.add(await quietContext(), Clock.Clock, time) });
    const [sender, receiver] = [await start(slow), await start(clock)];
    receiver.spawn(Puppet, { name: "puppet" });
    const ref = (await sender.getActorByName("puppet"))!.with({ timeout: 1000 });
    const attempt = async () =>
      (await Promise.all([ref.call("echo", "run").catch(({ _tag }) => _tag), clock.adjust(2000)]))[0];
    expect(await attempt()).toBe("run");
    lost = 1500;
    expect([await attempt(), await attempt()]).toEqual(["TimeoutError", "run"]);
    await Promise.all([sender.shutdown(), receiver.shutdown(), clock.adjust(5000)]);
  });

  it("carry their options and their trace", async () => {
    const spans: any[] = [];
    const tracer: Tracer.Tracer = {
      startSpan(name, { parent }) {
        const span = { name, parent: parent?.spanId, traceId: parent?.traceId ?? name, spanId: `${name} id` };
        spans.push(span);
        return { ...span, attribute() {}, end() {} };
      },
    };
    const context = Context.add(await quietContext(), Tracer.Tracer, tracer);
    const { spawnOn, run } = await setUp({ context: context as any });
    const ref = (await spawnOn("b")).with({ idempotencyKey: "k" } as any);
    const asked = ref.ask(
      "run",
      action((ctx) => (ctx.sendOptions as any).idempotencyKey),
    );
    expect(await run(Effect.runPromise(Effect.provide(Effect.withSpan(asked, "request"), context) as any))).toBe("k");
    expect(spans.at(-1)).toMatchObject({ name: "puppet.run", parent: "request id", traceId: "request" });
  });

  it("fail when their node is lost, and at once after that", async () => {
    const { cluster, spawnOn, outcome, clock, dead } = await setUp();
    const ref = await spawnOn("b");
    cluster.kill("b");
    ref.cast("keep", 1);
    expect(await outcome(ref.with({ timeout: "1 minute" }).call("where"))).toBeInstanceOf(TransportError);
    expect(await outcome(ref.call("where"))).toBeInstanceOf(PeerNotFoundError);
    expect(clock.monotonic()).toBe(5000);
    expect(dead.map(({ type, reason }) => `${type} ${reason}`)).toEqual([
      "cast unreachable",
      "call unreachable",
      "call unreachable",
    ]);
  });

  it("do not reach a new actor on a node that has started again", async () => {
    const { b, start, spawnOn, outcome, run } = await setUp();
    const ref = await spawnOn("b");
    await run(b.shutdown());
    (await start("b")).spawn(Puppet, { name: "other" });
    expect(await outcome(ref.call("where"))).toBeInstanceOf(ActorNotFoundError);
  });
});

describe("on a bad network", () => {
  it.each([1, 2, 3])("messages arrive once and in order (seed %i)", async (seed) => {
    const { cluster, spawnOn, run, clock } = await setUp({ seed });
    const ref = await spawnOn("b");
    cluster.delay(0, 30);
    cluster.drop(0.2);
    for (const n of upTo(2000)) {
      ref.cast("keep", n);
      if (n % 50 === 0) await clock.adjust(5);
    }
    expect(await run(ref.with({ timeout: "1 minute" }).call("kept"))).toEqual(upTo(2000));
  });

  it.each([1000, 20_000, 600_000])("a node is back after an outage of %i ms", async (outage) => {
    const { cluster, a, spawnOn, outcome, clock } = await setUp();
    const ref = await spawnOn("b", a, { name: "kept" });
    a.joinGroup("all", ref);
    await clock.adjust(0);
    cluster.partition("b");
    await clock.adjust(outage);
    expect(a.cluster.getMembers().includes("b")).toBe(outage < 5000);
    cluster.heal();
    await clock.adjust(100);
    expect(await outcome(ref.call("where"))).toBe("b");
    expect([await outcome(a.getActorByName("kept")), ...a.getGroup("all")]).toEqual([ref, ref]);
  });

  it("mail for a node that has stalled is bounded, and `tell` waits for room", async () => {
    const { cluster, a, spawnOn, run, outcome, clock } = await setUp({ maxBacklogBytes: 10_000 });
    const ref = await spawnOn("b");
    cluster.drop(1);
    let sent = 0;
    expect(() => {
      for (; sent < 1000; sent++) ref.cast("keep", sent);
    }).toThrow("More than 10000 bytes");
    expect(await outcome(ref.call("keep", sent))).toBeInstanceOf(TransportError);
    const told = Effect.runPromise(ref.tell("keep", sent));
    await clock.adjust(1000);
    expect(a.getHealth().details?.backlogBytes).toBeLessThan(10_100);
    cluster.drop(0);
    await run(told);
    expect(await run(ref.call("kept"))).toEqual(upTo(sent + 1));
  });

  it("a connection that stays silent is given up, and made again", async () => {
    const { cluster, spawnOn, outcome } = await setUp();
    const ref = await spawnOn("b");
    cluster.drop(1);
    expect((await outcome(ref.with({ timeout: "1 hour" }).call("keep", 1))).message).toContain("stopped answering");
    cluster.drop(0);
    expect(await outcome(ref.call("kept"))).toEqual([]);
  });

  it("a finalizer that calls an unreachable actor does not hold shutdown past its deadline", async () => {
    const { cluster, a, spawnOn, run, clock } = await setUp({ lease: "1 hour" });
    const ref = await spawnOn("b");
    a.spawn(createActor((_ctx, self) => self.onTerminate(() => ref.with({ timeout: "1 hour" }).call("where"))));
    cluster.partition("a");
    await run(a.shutdown({ timeout: 1000 }));
    expect(clock.monotonic()).toBeLessThanOrEqual(1000);
  });
});

describe("a full mailbox on another node", () => {
  it("refuses calls, makes dead letters of casts, and keeps `tell` and `ask` waiting", async () => {
    const { a, spawnOn, outcome, run, settle, dead } = await setUp();
    const ref = await spawnOn("b", a, { mailbox: { maxSize: 1 } });
    const busy = gate();
    ref.cast("run", action(busy.wait));
    await settle();
    ref.cast("keep", "queued");
    ref.cast("keep", "lost");
    expect(await outcome(ref.call("where"))).toMatchObject({ _tag: "MailboxFullError" });
    const [told, withdrawn, asked] = [ref.tell("keep", "told"), ref.tell("keep", "withdrawn"), ref.ask("kept")].map(
      (effect) => Effect.runFork(effect as Effect<unknown, unknown>),
    );
    await settle();
    expect(told!.unsafePoll()).toBeFalsy();
    await Effect.runPromise(Fiber.interrupt(withdrawn!));
    await settle();
    busy.open();
    expect(await run(Effect.runPromise(Fiber.join(asked!)))).toEqual(["queued", "told"]);
    expect(dead).toMatchObject([{ reason: "overflow", message: { args: ["lost"] } }]);
  });
});
