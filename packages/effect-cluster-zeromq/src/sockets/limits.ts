/** The most that a message carries. */
export const FRAME_BYTES = 1024 * 1024;
/** With the byte that says what it carries. */
export const MESSAGE_BYTES = FRAME_BYTES + 1;

/** ZeroMQ counts its buffers in messages: this many at each end of a connection, which is 32 MiB at the worst. */
export const BUFFERED_MESSAGES = 32;

/** What a writer holds while ZeroMQ takes no more. */
export const QUEUE_BYTES = 8 * 1024 * 1024;
/** What a message counts for in that queue, beyond its length. */
export const ENTRY_BYTES = 128;

export const SOCKET_OPTIONS = { linger: 0, tcpKeepalive: 1, tcpKeepaliveIdle: 60 } as const;
