import { type Alarm, alarm } from "@keelson/effect-actor/extension";
import { Scheduler } from "@keelson/effect-core";
import type { Member } from "../backend/backend.js";
import { TransportError } from "../errors.js";
import type { Node } from "../node.js";
import { parcelsIn } from "../routing/returns.js";
import { OVERHEAD_BYTES, prefixFor, type Stamp, writeFrame } from "../wire/frame.js";
import { Channel, TICK_MS } from "./channel.js";
import { Conversation, type Listener, type Note } from "./conversation.js";
import { Numbered } from "./numbered.js";

/** Longer frames gain nothing, and keep the other end waiting for the first message. */
const FRAME_LENGTH = 1 << 15;
/** Replies and signals are sent beyond the limit for mail, up to this many times it. */
const HARD_LIMIT = 4;

/** A connection to another node: a channel, and the conversations that are under way on it. */
export class Peer {
  readonly nodeId: string;
  readonly channel: Channel;
  /** What this node has asked, and what it has been asked and may hear more of, by number. */
  readonly asked = new Numbered<Conversation>();
  readonly listeners = new Map<number, Listener>();
  /** Routes whose mail goes back until the other node asks where to send it, so that none overtakes. */
  readonly returning = new Set<string>();
  /** Raised when the routes that lead here must be checked before they are used again. */
  era = 0;
  /** Set once it has said that it is draining, which the registry may not show yet. */
  emptied = false;
  closed = false;
  private lastId = 0;
  private readonly prefix: string;
  private readonly tick: Alarm = alarm(() => this.flushSoon());
  /** All that is sent before the running code and its promise reactions have finished shares a frame. */
  readonly flushSoon: () => void = Scheduler.task(() => this.flush());

  constructor(
    readonly node: Node,
    readonly member: Member,
    generation: number,
  ) {
    const room = Math.floor((node.transport.maxFrameBytes - OVERHEAD_BYTES) / 3);
    this.nodeId = member.nodeId;
    this.channel = new Channel(generation, Math.min(FRAME_LENGTH, room));
    this.prefix = prefixFor(node.id, node.self.bootId, member.bootId);
  }

  send(text: string): void {
    if (this.closed) return;
    // A full frame goes at once, so that in a burst the other node works while this one still sends.
    if (this.channel.push(text)) this.channel.flush(this.node.clock.monotonic(), this.transmit);
    this.flushSoon();
  }

  /** Numbers a conversation, so that its reply finds it. */
  begin(conversation: Conversation): number {
    conversation.peer = this;
    conversation.id = ++this.lastId;
    this.asked.add(conversation);
    return conversation.id;
  }

  /** Asks something of the node itself. `args` is an encoded list. */
  ask(name: string, args: string, conversation: Conversation): void {
    if (this.closed) conversation.lose(this.lost("it was closed"));
    else this.send(`["request",${this.begin(conversation)},"${name}",${args}]`);
  }

  request(name: string, args: string): Promise<unknown> {
    return new Promise((resolve, reject) => this.ask(name, args, new Conversation({ resolve, reject })));
  }

  note(id: number, note: Note): void {
    this.send(`["note",${id},${this.encodeNote(note)}]`);
  }

  /** Only an exit's reason can be unfit to send, and the exit has to arrive all the same. */
  encodeNote(note: Note): string {
    try {
      return this.node.codec.encode(note);
    } catch (error) {
      return this.node.codec.encode(["exit", { type: "error", error }, note[2]]);
    }
  }

  /** Ends all conversations. Mail that was never sent goes back to its route. */
  close(why: string): void {
    const error = this.lost(why);
    const { doubtful, unsent } = this.channel.abandon();
    this.closed = true;
    this.era++;
    this.node.port.alarms.clear(this.tick);
    for (const parcel of parcelsIn(this, unsent)) parcel.route.takeBack(parcel);
    for (const conversation of [...parcelsIn(this, doubtful), ...this.asked.all()]) conversation.lose(error);
    for (const listener of [...this.listeners.values()]) listener(["lost"]);
    this.listeners.clear();
  }

  private lost(why: string): TransportError {
    const { nodeId } = this;
    const message = `The connection to the node ${nodeId} is lost: ${why}. What was sent may have been handled.`;
    return new TransportError(message, { nodeId });
  }

  private readonly transmit = (stamp: Stamp, body: string): void =>
    this.node.transport.send(this.nodeId, writeFrame(this.prefix, stamp, body));

  private flush(): number {
    const { channel, node } = this;
    if (this.closed) return 1;
    const now = node.clock.monotonic();
    if (channel.hasStalled(now)) node.peers.drop(this, "it has stopped answering");
    else if (channel.backlog > node.maxBacklog * HARD_LIMIT) node.peers.drop(this, "it does not take its replies");
    else {
      channel.flush(now, this.transmit);
      if (channel.isBusy) this.wakeLater(now);
    }
    return 8;
  }

  wakeLater(now: number): void {
    if (this.tick.slot < 0 && !this.closed) this.node.port.alarms.set(this.tick, TICK_MS, now);
  }
}
