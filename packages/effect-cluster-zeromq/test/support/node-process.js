// A node in a process of its own. It serves a journal of the numbers that it is sent, and obeys its parent.
import { createActor, createSystem } from "@keelson/effect-cluster-zeromq";

const Journal = createActor((_ctx, self) => {
  const numbers = [];
  return self
    .onCall("write", (number) => numbers.push(number))
    .onCast("write", (number) => void numbers.push(number))
    .onCall("read", () => numbers)
    .onCall("pid", () => process.pid);
});

const { name, ...options } = JSON.parse(process.argv[2]);
const system = await createSystem({ type: "distributed", ...options });
const journal = system.spawn(Journal, { name: name ?? options.nodeId });
const events = [];
system.cluster.subscribe(({ type, member }) => events.push(`${type} ${member.nodeId}`));

const commands = {
  events: () => events,
  members: () => system.cluster.getMembers(),
  whenStopped: async () => (await system.whenStopped(journal)).error?.name,
  install: (cookie) => system.keyring.install(cookie),
  use: () => system.keyring.use(),
  remove: () => system.keyring.remove(),
};
process.on("message", async ([command, argument]) => process.send({ result: await commands[command](argument) }));
// Nothing calls `process.exit`: the process has to end by itself.
process.on("disconnect", () => system.shutdown());
process.send({});
