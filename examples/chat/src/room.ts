import { type ActorRef, createActor } from "@keelson/effect-actor";

interface Guest {
  readonly name: string;
  readonly ref: ActorRef;
}

/** Passes each line to all its guests, in one order. It can move to another node with them. */
export const Room = createActor(
  (ctx, self) => {
    let guests = new Map<string, Guest>();
    const tellAll = (line: string): void => {
      for (const { ref } of guests.values()) ref.cast("hear", line);
    };
    const remove = (ref: ActorRef): void => {
      const guest = guests.get(ref.id);
      ctx.unwatch(ref);
      if (guests.delete(ref.id)) tellAll(`* ${guest?.name} left`);
    };
    return self
      .onCall("enter", (name: string, ref: ActorRef) => {
        ctx.watch(ref);
        guests.set(ref.id, { name, ref });
        tellAll(`* ${name} came in`);
      })
      .onCall("who", () => `* ${Array.from(guests.values(), ({ name }) => name).join(", ")}, at ${ctx.system.nodeId}`)
      .onCast("say", (name: string, text: string) => tellAll(`<${name}> ${text}`))
      .onCast("leave", remove)
      .onInfo("down", ({ actorRef }) => remove(actorRef))
      .migratable({
        getState: () => guests,
        setState(state) {
          guests = state;
        },
      });
  },
  { kind: "room" },
);
