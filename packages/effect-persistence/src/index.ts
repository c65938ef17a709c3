export type { Command } from "./actor/command.js";
export type { Decision, Persist } from "./actor/decision.js";
export {
  createPersistentActor,
  type PersistentActor,
  type PersistentActorOptions,
  type ProjectionSource,
} from "./actor/definition.js";
export type { SnapshotOptions } from "./actor/model.js";
export {
  JournalError,
  KeyReusedError,
  NewerFormatError,
  type PersistenceError,
  ReplayError,
  UnstorableValueError,
  WriteConflictError,
} from "./errors.js";
export { type Commit, Journal, type Snapshot, type StoredCommit } from "./journal/journal.js";
export { createMemoryJournal } from "./journal/memory.js";
export { createProjection, type Projected, type Projection, type ProjectionOptions } from "./projection.js";
