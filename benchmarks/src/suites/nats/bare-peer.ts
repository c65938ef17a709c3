import { connect } from "@nats-io/transport-node";
import { announce } from "../cluster-work.js";

const client = await connect({ servers: process.argv.slice(2) });
let count = 0;
client.subscribe("counter.add", {
  callback(_error, message) {
    count += message.json<{ amount: number }>().amount;
    if (message.reply) message.respond(JSON.stringify(count));
  },
});
await client.flush();
announce();
