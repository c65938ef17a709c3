import { type ActorRegistry, createActor, createSystem, type Keyring } from "@keelson/effect-cluster-zeromq";
import { Context } from "@keelson/effect-core";
import { expectTypeOf, test } from "vitest";

const Pong = createActor((_ctx, self) => self.onCall("pong", (n: number) => n + 1));

declare module "@keelson/effect-cluster-zeromq" {
  interface ActorRegistry {
    pong: typeof Pong;
  }
}

test("names that are declared on this package type the look-ups of systems and actors", async () => {
  expectTypeOf<ActorRegistry["pong"]>().toEqualTypeOf<typeof Pong>();
  const system = await createSystem({ type: "distributed", port: 5000 });
  const pong = await system.getActorByName("pong");
  expectTypeOf(await pong!.call("pong", 1)).toEqualTypeOf<number>();
  createActor((ctx, self) =>
    self.onCast("ping", async () => {
      // @ts-expect-error: it takes a number
      await (await ctx.getActorByName("pong"))?.call("pong", "one");
    }),
  );
});

test("a system always has a keyring, needs a port, and keeps the services of its context", async () => {
  class Greeting extends Context.Tag("Greeting")<Greeting, string>() {}
  const system = await createSystem({ type: "distributed", port: 5000, context: Context.make(Greeting, "hi") });
  expectTypeOf(system.keyring).toEqualTypeOf<Keyring>();
  expectTypeOf(Context.get(system.context, Greeting)).toEqualTypeOf<string>();
  // @ts-expect-error: there is no default port
  await createSystem({ type: "distributed" });
});
