export type { Backend, Claim, Cluster, Member, MemberEvent, Registry, Transport } from "./backend/backend.js";
export type { Identity } from "./backend/identity.js";
export * from "./errors.js";
