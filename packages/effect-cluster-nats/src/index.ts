export { connect } from "./backend.js";
export type { NatsOptions } from "./options.js";
