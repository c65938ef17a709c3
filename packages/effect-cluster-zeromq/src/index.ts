export { connect, type ZeroMQBackend } from "./connect.js";
export type { ConnectOptions, GossipOptions } from "./options.js";
export { type Authenticator, CookieAuthenticator } from "./security/authenticator.js";
export type { Keyring } from "./security/keyring.js";
