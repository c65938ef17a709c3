import { type ActorRefFrom, type CallError, createSystem } from "@keelson/effect-actor";
import { Context, Data, Effect, emptyContext } from "@keelson/effect-core";
import {
  type Command,
  createMemoryJournal,
  createPersistentActor,
  createProjection,
  Journal,
  type PersistenceError,
} from "@keelson/effect-persistence";
import { expectTypeOf, test } from "vitest";

class Overdrawn extends Data.TaggedError("Overdrawn") {}
class Rate extends Context.Tag("Rate")<Rate, number>() {}

type State = { balance: number };
type Event = { type: "Deposited" | "Withdrawn"; cents: number };

const Account = createPersistentActor({
  kind: "account",
  initial: () => ({ balance: 0 }),
  apply: (state, event: Event) => ({ balance: state.balance + event.cents }),
})
  .onCommand("deposit", async ({ persist }, cents: number) => persist({ type: "Deposited", cents }))
  .onCommand("withdraw", ({ state, persist }, cents: number) =>
    cents > state.balance ? new Overdrawn() : persist({ type: "Withdrawn", cents }).reply((next) => next.balance),
  )
  .onCommand("show", ({ state }) => state);

const ctx = Context.make(Journal, createMemoryJournal());
const system = createSystem({ context: ctx });
const ada = system.entity(Account, "ada");

test("a ref has its commands' arguments, replies and errors", () => {
  expectTypeOf(ada).toEqualTypeOf<ActorRefFrom<typeof Account>>();
  expectTypeOf(ada.call("deposit", 1)).toEqualTypeOf<Promise<undefined>>();
  expectTypeOf(ada.with({ idempotencyKey: "k" }).call("show")).toEqualTypeOf<Promise<State>>();
  expectTypeOf(ada.ask("withdraw", 1)).toEqualTypeOf<Effect<number, Overdrawn | PersistenceError | CallError>>();
  // @ts-expect-error: no such command
  ada.call("steal", 1);
  // @ts-expect-error: wrong argument
  ada.call("deposit", "1");
  // @ts-expect-error: a command is always acknowledged
  ada.cast("deposit", 1);
});

test("only the actor's own events can be stored", () => {
  // @ts-expect-error: no such event
  Account.onCommand("steal", ({ persist }) => persist({ type: "Stolen", cents: 1 }));
});

test("it starts only with an id, a journal and the services that its commands use", () => {
  const byEffect = Account.onCommand("rate", () => Effect.map(Rate, String));
  const byContext = Account.onCommand("rate", ({ ctx }: Command<State, Event, Rate>) => Context.get(ctx, Rate));
  const rich = createSystem({ context: Context.add(ctx, Rate, 1) });
  expectTypeOf(rich.entity(byEffect, "a").call("rate")).toEqualTypeOf<Promise<string>>();
  expectTypeOf(rich.spawn(byContext, { args: ["a"] }).call("rate")).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error: no id
  system.spawn(Account);
  // @ts-expect-error: no journal
  createSystem().entity(Account, "a");
  // @ts-expect-error: no rate
  system.entity(byEffect, "a");
  // @ts-expect-error: no rate
  system.entity(byContext, "a");
});

test("a projection's events are told apart by kind", () => {
  const Note = createPersistentActor({ kind: "note", initial: () => "", apply: (_, text: string) => text });
  const projection = createProjection({
    name: "all",
    from: [Account, Note],
    handle(_ctx, { kind, event }) {
      if (kind === "account") expectTypeOf(event).toEqualTypeOf<Event>();
      else expectTypeOf(event).toEqualTypeOf<string>();
    },
  });
  projection.run(ctx);
  // @ts-expect-error: no journal
  projection.run(emptyContext);
});

test("a projection runs only with the services that its handler uses", () => {
  const byEffect = createProjection({ name: "a", from: [Account], handle: () => Effect.map(Rate, String) });
  const byContext = createProjection({ name: "b", from: [Account], handle: (ctx: Context<Rate>) => ctx });
  for (const projection of [byEffect, byContext]) projection.run(Context.add(ctx, Rate, 1));
  // @ts-expect-error: no rate
  byEffect.run(ctx);
  // @ts-expect-error: no rate
  byContext.run(ctx);
});
