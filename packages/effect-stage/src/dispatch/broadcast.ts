import type { Dispatcher } from "./dispatcher.js";

export const broadcastDispatcher: Dispatcher<unknown> = {
  demand: (subscribers) =>
    subscribers.reduce((least, { demand }) => Math.min(least, demand), subscribers[0]?.demand ?? 0),

  dispatch(events, subscribers) {
    for (const subscriber of subscribers) subscriber.send(events);
  },
};
