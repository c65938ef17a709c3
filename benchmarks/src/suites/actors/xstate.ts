import { type AnyActorRef, createActor, fromCallback, fromTransition } from "xstate";
import type { Contender } from "../../harness/suite.js";
import { CALLS, CASTS, HOPS, RING_SIZE, TREE_DEPTH, workloads } from "./work.js";

type Reply = (value: number) => void;

// XState has no request and reply, so the event carries the function that resolves the caller's promise.
const counterLogic = fromTransition((count: number, event: { type: "add"; amount: number; reply?: Reply }) => {
  event.reply?.(count + event.amount);
  return count + event.amount;
}, 0);

const counter = createActor(counterLogic).start();
const add = (amount: number): Promise<number> => new Promise((reply) => counter.send({ type: "add", amount, reply }));

const ring: AnyActorRef[] = Array.from({ length: RING_SIZE }, (_, index) =>
  createActor(
    fromCallback<{ type: "pass"; hops: number; done: Reply }>(({ receive }) =>
      receive(({ hops, done }) => {
        const pass = (): void => ring[(index + 1) % RING_SIZE]?.send({ type: "pass", hops: hops + 1, done });
        if (hops === HOPS) done(hops);
        // Delivery is a plain call, so the stack must be let go of now and then.
        else if (hops % 100 === 0) queueMicrotask(pass);
        else pass();
      }),
    ),
  ).start(),
);

const branchLogic = fromCallback<{ type: "count"; reply: Reply }, number>(({ input: depth, receive }) =>
  receive(async ({ reply }) => {
    if (depth === 0) return reply(1);
    const [left, right] = [count(depth - 1), count(depth - 1)];
    reply((await left) + (await right));
  }),
);

const count = (depth: number): Promise<number> =>
  new Promise((reply) => createActor(branchLogic, { input: depth }).start().send({ type: "count", reply }));

export const contender: Contender = {
  workloads: workloads({
    async calls() {
      const start = await add(0);
      let total = start;
      for (let index = 0; index < CALLS; index++) total = await add(1);
      return total - start;
    },
    async casts() {
      const start = await add(0);
      for (let index = 0; index < CASTS; index++) counter.send({ type: "add", amount: 1 });
      return (await add(0)) - start;
    },
    spawn: async (length) => Array.from({ length }, () => createActor(counterLogic).start()),
    ring: () => new Promise((done) => ring[0]?.send({ type: "pass", hops: 0, done })),
    tree: () => count(TREE_DEPTH),
  }),
};
