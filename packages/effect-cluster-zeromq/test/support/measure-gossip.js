// Prints the figures of the `gossip` benchmark suite as JSON. Arguments: nodes, loss, seed.
import { seal } from "../../dist/security/seal.js";
import { Simulation } from "./simulation.js";

const QUIET_SECONDS = 600;
const UDP_AND_IP_BYTES = 28;
const SEAL_BYTES = seal(Buffer.alloc(0), [{ gossip: Buffer.alloc(32) }]).length;

const [count, loss, seed] = process.argv.slice(2).map(Number);
const simulation = new Simulation({ seed, loss });
const figures = {};
const converge = (name) => {
  figures[`${name} (s)`] = simulation.converge() / 1000;
  simulation.run(30_000);
};

const nodes = simulation.startMany(count);
converge("all start at once");

const before = { ...simulation.sent };
simulation.run(QUIET_SECONDS * 1000);
const [packets, bytes] = ["packets", "bytes"].map(
  (key) => (simulation.sent[key] - before[key]) / count / QUIET_SECONDS,
);
figures["packets sent per node and second"] = packets;
figures["bytes sent per node and second"] = bytes + packets * (SEAL_BYTES + UDP_AND_IP_BYTES);

const newcomer = simulation.start(count);
converge("one joins");

newcomer.swim.leave();
const leftAt = simulation.now;
while (nodes.some(({ members }) => members.has(newcomer.bootId))) simulation.run(50);
figures["one leaves (s)"] = (simulation.now - leftAt) / 1000;
simulation.kill(newcomer);

simulation.kill(nodes.at(-1));
converge("one is killed");

simulation.isCut = (a, b) => a.index < count / 2 !== b.index < count / 2;
converge("halves part");
simulation.isCut = () => false;
converge("halves merge");

figures["false deaths"] = simulation.falseDeaths;
figures["largest datagram (bytes)"] = simulation.sent.largest + SEAL_BYTES;
console.log(JSON.stringify(figures));
