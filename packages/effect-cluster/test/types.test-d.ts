import { Actor, type ActorContext, type ActorSystem, type CallError, createActor } from "@keelson/effect-actor";
import { type ClusterSystem, createSystem, type TransportError } from "@keelson/effect-cluster";
import { Context } from "@keelson/effect-core";
import { expectTypeOf, it } from "vitest";

class Mailer extends Context.Tag("Mailer")<Mailer, object>() {}
const Counter = createActor((_ctx, self, id: string) => self.onCall("id", () => id));
const Needy = createActor((_ctx: ActorContext<Mailer>, self) => self.onCall("ping", () => 1));
declare const system: ClusterSystem;

it("a node is an actor system, with typed refs", () => {
  expectTypeOf(system).toExtend<ActorSystem>();
  expectTypeOf(system.entity(Counter, "a", { role: "x" }).call("id")).toEqualTypeOf<Promise<string>>();
  expectTypeOf(system.spawn(Counter, { args: ["a"], strategy: "round-robin" }).call("id")).toEqualTypeOf<
    Promise<string>
  >();
  // @ts-expect-error there is no such strategy
  system.spawn(Counter, { args: ["a"], strategy: "random" });
  // @ts-expect-error the node lacks a service
  system.register(Needy);
});

it("services are needed by the node that runs an actor, not by one that only sends to it", () => {
  class NeedyClass extends Actor<Mailer> {}
  class PlainClass extends Actor {}
  expectTypeOf(system.entity(Needy, "a", { role: "x" }).call("ping")).toEqualTypeOf<Promise<number>>();
  expectTypeOf(system.spawn(Needy, { strategy: "round-robin", role: "x" }).call("ping")).toEqualTypeOf<
    Promise<number>
  >();
  // @ts-expect-error it may run here
  system.entity(Needy, "a");
  // @ts-expect-error it may run here
  system.spawn(Needy, { strategy: "round-robin" });
  // @ts-expect-error its argument is missing
  system.spawn(Counter, { strategy: "round-robin", role: "x" });

  void createSystem({ actors: [Counter, PlainClass] });
  void createSystem({ context: Context.make(Mailer, {}), actors: [Needy, NeedyClass, Counter], entities: [Needy] });
  // @ts-expect-error the node lacks a service
  void createSystem({ actors: [Needy] });
  // @ts-expect-error the node lacks a service
  void createSystem({ entities: [NeedyClass] });
});

it("the network's errors are among a call's", () => {
  expectTypeOf<TransportError>().toExtend<CallError>();
});
