import { ActorError } from "@keelson/effect-actor";

/** The network did not carry a message, or could not be joined. A call that fails with this may have been handled. */
export class TransportError extends ActorError<{ nodeId?: string }> {
  readonly _tag = "TransportError";
  readonly code = "TRANSPORT_ERROR";
}

/** The node is not a member of the cluster. Nothing was sent. */
export class PeerNotFoundError extends ActorError<{ nodeId: string }> {
  readonly _tag = "PeerNotFoundError";
  readonly code = "PEER_NOT_FOUND";

  constructor(nodeId: string) {
    super(`The node ${JSON.stringify(nodeId)} is not in the cluster. It has left, or cannot be reached.`, { nodeId });
  }
}

/**
 * A message or a reply is too large or too deep, or holds something that cannot leave its process. With
 * `context.handled` it was the reply, so the handler has run.
 */
export class UnsendableMessageError extends ActorError<{ bytes?: number; maxBytes?: number; handled?: true }> {
  readonly _tag = "UnsendableMessageError";
  readonly code = "UNSENDABLE_MESSAGE";
}

/** The node that was to start an actor has not registered its definition. */
export class ActorClassNotRegisteredError extends ActorError<{ kind: string; nodeId: string }> {
  readonly _tag = "ActorClassNotRegisteredError";
  readonly code = "ACTOR_CLASS_NOT_REGISTERED";

  constructor(kind: string, nodeId: string) {
    const advice = "List it in that node's `actors` option, or call `system.register` there.";
    super(`The node ${nodeId} does not know the actor ${JSON.stringify(kind)}. ${advice}`, { kind, nodeId });
  }
}

/** No node that could take the actor has the role. */
export class NoRoleMatchError extends ActorError<{ role: string }> {
  readonly _tag = "NoRoleMatchError";
  readonly code = "NO_ROLE_MATCH";
}

/** The actor cannot be moved, for the reason in the message. It runs on where it is. */
export class ActorNotMigratableError extends ActorError<{ actorId: string }> {
  readonly _tag = "ActorNotMigratableError";
  readonly code = "ACTOR_NOT_MIGRATABLE";

  constructor(actorId: string, because: string) {
    super(`Actor ${actorId} cannot be moved: ${because}`, { actorId });
  }
}

/** An actor with children cannot be moved. */
export class ActorHasChildrenError extends ActorError<{ actorId: string }> {
  readonly _tag = "ActorHasChildrenError";
  readonly code = "ACTOR_HAS_CHILDREN";

  constructor(actorId: string) {
    super(`Actor ${actorId} cannot be moved while it has children. Stop them first.`, { actorId });
  }
}

/** The credentials or the cookie were refused, or are unfit for use. */
export class AuthenticationError extends ActorError<{ nodeId?: string }> {
  readonly _tag = "AuthenticationError";
  readonly code = "AUTHENTICATION_FAILED";
}
