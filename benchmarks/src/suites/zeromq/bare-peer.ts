import { curveKeyPair, Router } from "zeromq";
import { announce } from "../cluster-work.js";
import { UNBOUNDED } from "./bare.js";

const { publicKey, secretKey } = curveKeyPair();
const socket = new Router({ ...UNBOUNDED, curveServer: true, curveSecretKey: secretKey });
await socket.bind("tcp://127.0.0.1:*");
announce(`${socket.lastEndpoint} ${publicKey}`);

let count = 0;
for await (const [client = "", request] of socket) {
  const { id, amount } = JSON.parse(String(request));
  count += amount;
  if (id !== undefined) await socket.send([client, JSON.stringify({ id, count })]);
}
