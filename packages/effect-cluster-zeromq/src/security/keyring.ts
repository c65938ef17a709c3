import { AuthenticationError } from "@keelson/effect-cluster";
import { type Authenticator, CookieAuthenticator } from "./authenticator.js";
import { deriveKeys, type HeldKeys, type Keys } from "./keys.js";

/**
 * Changes the cookie of a running cluster: `install` on every node, then `use` on every node, then `remove` on every
 * node. Two nodes talk as long as they have a cookie in common. A step may be repeated; one that is out of order throws
 * an `AuthenticationError` and changes nothing.
 */
export interface Keyring {
  /** Accepts a second cookie beside the one in use. */
  install(cookie: string | Authenticator): void;
  /** Connects with the installed cookie from now on. The old one is still accepted. */
  use(): Promise<void>;
  /** Forgets the cookie that is not in use, and cuts off whoever has only that. Before `use`, this undoes `install`. */
  remove(): void;
  /** The fingerprints of the cookies, the one in use first. */
  list(): string[];
}

export class Ring implements Keyring {
  #inUse: Keys;
  #other: Keys | undefined = undefined;
  #newest: Keys;
  readonly #salt: string;
  #onChange: (step: "use" | "remove") => void = () => {};

  constructor(auth: Authenticator, salt: string) {
    this.#inUse = this.#newest = deriveKeys(auth, salt);
    this.#salt = salt;
  }

  held(): HeldKeys {
    return this.#other ? [this.#inUse, this.#other] : [this.#inUse];
  }

  /** Sets the one listener, which hears of the steps that sockets have to follow. */
  onChange(listener: (step: "use" | "remove") => void): void {
    this.#onChange = listener;
  }

  install(cookie: string | Authenticator): void {
    const keys = deriveKeys(typeof cookie === "string" ? new CookieAuthenticator(cookie) : cookie, this.#salt);
    if (keys.fingerprint === this.#inUse.fingerprint) this.#newest = this.#inUse;
    else if (this.#other === undefined || keys.fingerprint === this.#other.fingerprint)
      this.#newest = this.#other = keys;
    else
      throw new AuthenticationError(
        "The keyring holds two cookies already. Call `remove` before you install a third.",
        {},
      );
  }

  async use(): Promise<void> {
    if (this.#other === undefined)
      throw new AuthenticationError("There is no new cookie to use. Call `install` on every node first.", {});
    if (this.#inUse === this.#newest) return;
    [this.#inUse, this.#other] = [this.#other, this.#inUse];
    this.#onChange("use");
  }

  remove(): void {
    if (this.#other === undefined) return;
    this.#other = undefined;
    this.#onChange("remove");
  }

  list(): string[] {
    return this.held().map(({ fingerprint }) => fingerprint);
  }
}

/** The four steps alone, so that printing a system shows no key. */
export const controlsOf = (ring: Ring): Keyring => ({
  install: (cookie) => ring.install(cookie),
  use: () => ring.use(),
  remove: () => ring.remove(),
  list: () => ring.list(),
});
