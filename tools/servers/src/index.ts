export { type NatsOptions, type NatsServer, startNats, startNatsCluster } from "./nats.js";
export { startPostgres } from "./postgres.js";
export { freePorts, type Server } from "./server.js";
