import { type Dispatcher, totalDemand } from "./dispatcher.js";

export const demandDispatcher: Dispatcher<unknown> = {
  demand: totalDemand,

  dispatch(events, subscribers) {
    let sent = 0;
    while (sent < events.length) {
      const hungriest = subscribers.reduce((best, each) => (each.demand > best.demand ? each : best));
      const share =
        events.length <= hungriest.demand && sent === 0 ? events : events.slice(sent, sent + hungriest.demand);
      hungriest.send(share);
      sent += share.length;
    }
  },
};
