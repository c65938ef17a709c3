import { configureHashing } from "@keelson/armor-hash";
import { afterEach } from "vitest";

/** The costs of the imported Argon2 hashes. */
export const CHEAP = { memoryCost: 64, timeCost: 2 };

export const DEFAULT_LIMITS = configureHashing();

afterEach(() => void configureHashing(DEFAULT_LIMITS));

export const rejection = (promise: Promise<unknown>): Promise<Error> =>
  promise.then(
    () => Promise.reject(new Error("Expected a rejection.")),
    (error) => error,
  );
