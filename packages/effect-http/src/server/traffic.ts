import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { Bag } from "./bag.js";

/** A route that is running for a request, as a server that stops sees it. */
export interface Work {
  /** The method and the route's pattern. */
  readonly name: string;
  /** The server has begun to stop. */
  drain(): void;
  /** The server will wait no longer. */
  cancel(): void;
}

// On the request itself, so that a route finds its server with no wiring, also from another copy of this package.
const TRAFFIC: unique symbol = Symbol.for("@keelson/http/Traffic");

/** The traffic of the server that a request came to, if `listen` started that server. */
export const trafficOf = (request: IncomingMessage): Traffic | undefined =>
  (request as { [TRAFFIC]?: Traffic })[TRAFFIC];

/** A server's connections, its unfinished responses, and its routes, whose cleanup can outlast their responses. */
export class Traffic {
  draining = false;
  readonly #running = new Bag<{ readonly work: Work; readonly response: ServerResponse }>();
  /** Each connection, with its unfinished responses. It has several if the client pipelines its requests. */
  readonly #connections = new Map<Socket, Set<ServerResponse>>();
  readonly #sockets = new Set<Socket>();
  #onChange: (() => void) | undefined;

  constructor(server: Server) {
    // These include sockets that never send a request, and under TLS they are not the requests' own.
    server.on("connection", (socket) => {
      this.#sockets.add(socket);
      socket.once("close", () => this.#sockets.delete(socket));
    });
    server.prependListener("request", (request, response) => this.#begin(request, response));
  }

  get work(): Work[] {
    return this.#running.items.map(({ work }) => work);
  }

  get responses(): ServerResponse[] {
    return [...this.#connections.values()].flatMap((responses) => [...responses]);
  }

  /** Counts `work` as running until the returned function is called. */
  enter(work: Work, response: ServerResponse): () => void {
    const remove = this.#running.add({ work, response });
    return () => {
      remove();
      this.#onChange?.();
    };
  }

  /** Closes each connection as soon as it is idle, and ends the event streams. */
  drain(): void {
    this.draining = true;
    for (const [socket, responses] of this.#connections) {
      if (responses.size === 0) socket.destroy();
      for (const response of responses) announceClose(response);
    }
    for (const work of this.work) work.drain();
  }

  /** Cancels the routes. A response that no route will finish is cut off. */
  cancel(): void {
    const answerable = new Set(this.#running.items.map(({ response }) => response));
    for (const response of this.responses) if (response.headersSent || !answerable.has(response)) response.destroy();
    for (const work of this.work) work.cancel();
  }

  /** Calls back once nothing is running and every response has ended. */
  whenQuiet(callback: () => void): void {
    this.#onChange = () => {
      if (this.#running.size > 0) return;
      for (const responses of this.#connections.values()) if (responses.size > 0) return;
      callback();
    };
    this.#onChange();
  }

  disconnect(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  #begin(request: IncomingMessage, response: ServerResponse): void {
    Object.assign(request, { [TRAFFIC]: this });
    const { socket } = request;
    const responses = this.#connections.get(socket) ?? this.#track(socket);
    responses.add(response);
    if (this.draining) announceClose(response);
    response.once("close", () => {
      responses.delete(response);
      if (this.draining && responses.size === 0) socket.end();
      this.#onChange?.();
    });
  }

  #track(socket: Socket): Set<ServerResponse> {
    const responses = new Set<ServerResponse>();
    this.#connections.set(socket, responses);
    socket.once("close", () => {
      this.#connections.delete(socket);
      this.#onChange?.();
    });
    return responses;
  }
}

function announceClose(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader("connection", "close");
}
