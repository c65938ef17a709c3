import type { Member, MemberEvent } from "../backend/backend.js";
import { receive } from "../inbound.js";
import type { Node } from "../node.js";
import { Recent } from "../recent.js";
import { type Frame, readFrame } from "../wire/frame.js";
import { Peer } from "./peer.js";

const runOf = ({ nodeId, bootId }: Member): string => `${nodeId}:${bootId}`;

/** A node's connections. Each is made when it is first needed, and ends when either side gives up on the other. */
export class Peers {
  /** Frames and messages that were dropped because they made no sense. */
  malformed = 0;
  /** Set when the node is about to leave, and answers no more greetings. */
  sealed = false;
  private readonly open = new Map<string, Peer>();
  /** For those whose connection was given up, the generation that the next one has. */
  private readonly generations = new Recent<string, number>(10_000);

  constructor(private readonly node: Node) {}

  all(): Peer[] {
    return [...this.open.values()];
  }

  /** The connection to another node, if that is a member. */
  get(nodeId: string): Peer | undefined {
    const { node } = this;
    const known = this.open.get(nodeId);
    if (known || nodeId === node.id || node.closed) return known;
    const member = node.cluster.getMember(nodeId);
    if (member === undefined) return undefined;
    const peer = new Peer(node, member, this.generations.get(runOf(member)) ?? 0);
    this.open.set(nodeId, peer);
    return peer;
  }

  hasEmptied(nodeId: string): boolean {
    return this.open.get(nodeId)?.emptied === true;
  }

  drop(peer: Peer, why: string, generation: number = peer.channel.generation + 1): void {
    this.open.delete(peer.nodeId);
    this.generations.set(runOf(peer.member), generation);
    peer.close(why);
    this.node.progress.made();
    if (peer.channel.established) this.greet(peer.nodeId);
  }

  onMember({ type, member }: MemberEvent): void {
    const peer = this.open.get(member.nodeId);
    if (type === "leave" && peer) this.drop(peer, "it has left the cluster");
    else if (type === "join" && this.generations.get(runOf(member))) this.greet(member.nodeId);
  }

  onFrame(bytes: Uint8Array): void {
    const { node } = this;
    let frame: Frame;
    try {
      frame = readFrame(bytes, node.transport.maxFrameBytes);
    } catch (error) {
      this.discard(error);
      return;
    }
    const now = node.clock.monotonic();
    const peer = this.senderOf(frame, now);
    if (peer === undefined) return;
    for (const message of peer.channel.receive(frame, bytes.length, now)) {
      try {
        if (!peer.closed) receive(peer, message, now);
      } catch (error) {
        this.discard(error);
      }
    }
    node.progress.made();
    if (peer.channel.isDue(now)) peer.flushSoon();
    else if (peer.channel.isBusy) peer.wakeLater(now);
  }

  /** The other end may still believe in a connection that this end has given up. This tells it. */
  private greet(nodeId: string): void {
    if (!this.sealed) this.get(nodeId)?.flushSoon();
  }

  /** A frame from a node that is not yet known as a member is dropped, and comes again. */
  private senderOf({ from, fromBoot, toBoot, generation }: Frame, now: number): Peer | undefined {
    const { node } = this;
    if (toBoot !== node.self.bootId || node.cluster.getMember(from)?.bootId !== fromBoot) return undefined;
    const peer = this.sealed ? this.open.get(from) : this.get(from);
    if (peer === undefined || generation === peer.channel.generation) return peer;
    if (generation < peer.channel.generation) {
      peer.channel.announce(now);
      peer.flushSoon();
      return undefined;
    }
    if (peer.channel.established) {
      this.drop(peer, "it took this node for dead", generation);
      return this.open.get(from);
    }
    peer.channel.generation = generation;
    return peer;
  }

  private discard(error: unknown): void {
    // Only the 1st, 2nd, 4th, 8th and so on, so that a flood of frames does not become a flood of logs.
    if (!Number.isInteger(Math.log2(++this.malformed))) return;
    // The parser's own message would quote the frame.
    const problem = error instanceof SyntaxError ? "Expected JSON." : (error as Error).message;
    this.node.log.warn("A malformed frame or message was dropped.", { problem, total: this.malformed });
  }
}
