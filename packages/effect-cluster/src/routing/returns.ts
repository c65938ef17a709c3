// Parcels that were sent, found again from their messages. One that wants no reply is not kept, and is made anew.
import type { Peer } from "../peers/peer.js";
import { asList, expect, isText } from "../wire/malformed.js";
import { asEntity, RemoteEntity } from "./entities.js";
import { isOperation } from "./operations.js";
import { Parcel } from "./parcel.js";
import type { RemoteActor } from "./remote-actor.js";

function recipientOf({ node, nodeId }: Peer, [, , target, , content]: readonly unknown[]): RemoteActor {
  if (isText(target)) return node.directory.distantActor(target, nodeId);
  const [type, key] = asEntity(target);
  return new RemoteEntity(node.shards.typeNamed(type), key, Array.isArray(content) && Array.isArray(content[1]));
}

/** Gives nothing if its sender has stopped waiting. */
function parcelOf(peer: Peer, message: readonly unknown[]): Parcel | undefined {
  const [name, id, , , content] = message;
  expect(isOperation(name), "an operation");
  if (id !== 0) {
    const asked = peer.asked.get(id as number);
    return asked instanceof Parcel ? asked : undefined;
  }
  const text = JSON.stringify(content);
  return new Parcel(recipientOf(peer, message), name, asList(peer.node.codec.decode(content)), text, undefined);
}

/** For a message that a node has returned. Its route looks for the right node even if nobody waits for it any more. */
export function takeBack(peer: Peer, message: readonly unknown[]): void {
  const parcel = parcelOf(peer, message);
  (parcel?.to ?? recipientOf(peer, message)).route.takeBack(parcel);
}

/** The parcels in the bodies of this node's own frames. */
export const parcelsIn = (peer: Peer, bodies: readonly string[]): Parcel[] =>
  bodies
    .flatMap((body) => JSON.parse(`[${body}]`) as unknown[][])
    .flatMap((message) => (isOperation(message[0]) ? (parcelOf(peer, message) ?? []) : []));
