import { Actor, createActor } from "@keelson/effect-actor";
import { sleep } from "@keelson/effect-core";
import { ConsumerSupervisor, Producer } from "@keelson/effect-stage";
import { expect, test } from "vitest";
import { range, settle, setup } from "./support.js";

const Sleeper = createActor(
  async (ctx, _self, finished: number[], event: number) => {
    await sleep(ctx, (event + 1) * 10);
    finished.push(event);
    ctx.exit();
  },
  { kind: "Sleeper" },
);

test("at most maxDemand workers run, and more start when minDemand have ended", async () => {
  const { system, clock } = setup();
  const finished: number[] = [];
  const supervisor = ConsumerSupervisor.start(system, { actorClass: Sleeper, args: [finished] });
  await supervisor.subscribe(Producer.from(system, range(8)), { maxDemand: 4, minDemand: 3 });
  await settle();
  expect(await supervisor.countChildren()).toEqual({ specs: 4, active: 4 });
  await clock.adjust(20);
  expect((await supervisor.whichChildren()).map(({ className }) => className)).toEqual(["Sleeper", "Sleeper"]);
  await clock.adjust(10);
  expect((await supervisor.countChildren()).active).toBe(4);
  await clock.adjust(1000);
  expect(await supervisor.done()).toBe("completed");
  expect(finished).toEqual(range(8));
});

test("a worker that crashes gets its event again, and past the limit gives up the event and its place", async () => {
  const { system, discards, onDiscard } = setup();
  const tries: number[] = [];
  class Picky extends Actor {
    override init(event: number) {
      tries.push(event);
      if (event === 1) throw new Error("not 1");
      this.exit();
    }
  }
  const supervisor = ConsumerSupervisor.start(system, { actorClass: Picky }, { maxRestarts: 1 }, { onDiscard });
  await supervisor.subscribe(Producer.from(system, range(3)), { maxDemand: 1 });
  await supervisor.done();
  expect(tries).toEqual([0, 1, 1, 2]);
  expect(discards).toEqual([["crashed", [1]]]);
});

test("stopping it stops the workers, and accounts for their events", async () => {
  const { system, counter, discards, onDiscard } = setup();
  const Idle = createActor((_ctx, _self, _event: number) => {});
  const supervisor = ConsumerSupervisor.start(system, { actorClass: Idle }, {}, { onDiscard });
  await supervisor.subscribe(counter(), { maxDemand: 2 });
  await settle();
  await supervisor.stop();
  expect(await supervisor.whichChildren()).toEqual([]);
  expect(discards).toEqual([
    ["stopped", [0]],
    ["stopped", [1]],
  ]);
});

test("a bad spec or limit is refused at the start", () => {
  const { system } = setup();
  expect(() => ConsumerSupervisor.start(system, {} as any)).toThrow("actorClass must be");
  expect(() => ConsumerSupervisor.start(system, { actorClass: Sleeper, args: [[]] }, { maxRestarts: -1 })).toThrow(
    "maxRestarts",
  );
});
