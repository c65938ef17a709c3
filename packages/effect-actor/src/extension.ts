// For packages that build their own sorts of actor on `createActor`. Applications need nothing from here.
export { asEffect, isPending } from "./cell/outcome.js";
export type { Fits, OptionsFor } from "./define/definition.js";
export type { Answer, Failure, Needs } from "./refs.js";
