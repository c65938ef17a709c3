import { timingSafeEqual } from "node:crypto";
import { type Algorithm, hash, hashRaw, type Version } from "@node-rs/argon2";
import { assertAffordable, type ExactCosts, MAX_LANES, MIN_KIB_PER_LANE } from "../costs.js";
import { InvalidHashError } from "../errors.js";
import type { StoredHash } from "./stored-hash.js";

// The binding declares these as const enums, which cannot be imported as values.
const ARGON2ID: Algorithm = 2;
const VERSION_19: Version = 1;
const ALGORITHMS: Readonly<Record<string, Algorithm>> = { d: 0, i: 1, id: ARGON2ID };
const VERSIONS: Readonly<Record<string, Version>> = { 16: 0, 19: VERSION_19 };

const CURRENT = { algorithm: ARGON2ID, version: VERSION_19, outputLen: 32 };
const SALT_BYTES = 16;

const LAYOUT = /^\$argon2(d|i|id)(?:\$v=(\d+))?\$(?!v=)([^$]*)\$([^$]*)\$([^$]*)$/;

interface Recipe extends ExactCosts {
  readonly algorithm: Algorithm;
  readonly version: Version;
  readonly salt: Buffer;
}

/** A new Argon2id hash in the PHC string format, with a random salt. */
export function createArgon2(password: Buffer, costs: ExactCosts): Promise<string> {
  return hash(password, { ...CURRENT, ...costs });
}

/** A hash that is as much work to check as a real one of these costs. Its digest is all zeros, so nothing matches. */
export function decoyArgon2(costs: ExactCosts): StoredHash {
  return storedArgon2({ ...CURRENT, ...costs, salt: Buffer.alloc(SALT_BYTES) }, Buffer.alloc(CURRENT.outputLen));
}

export function parseArgon2(text: string): StoredHash {
  // Hashes from before version 19 carry no version.
  const [, variant = "", versionNumber = "16", parameters = "", salt = "", digest = ""] = LAYOUT.exec(text) ?? [];
  const algorithm = ALGORITHMS[variant];
  const version = VERSIONS[versionNumber];
  if (algorithm === undefined) {
    throw new InvalidHashError("an Argon2 hash reads $argon2id$v=19$m=…,t=…,p=…$salt$digest, and this one does not");
  }
  if (version === undefined) throw new InvalidHashError("its Argon2 version is neither 16 nor 19");
  const recipe = { algorithm, version, ...parseCosts(parameters), salt: decodeBase64("salt", salt, 8) };
  return storedArgon2(recipe, decodeBase64("digest", digest, 4));
}

// Built on `hashRaw`, so that the costs held against the limits are the costs that run: there is no second parser.
function storedArgon2(recipe: Recipe, digest: Buffer): StoredHash {
  return {
    memory: recipe.memoryCost,
    assertAffordable: () => assertAffordable(recipe),
    matches: async (password) =>
      timingSafeEqual(await hashRaw(password, { ...recipe, outputLen: digest.length }), digest),
    identifies: () => true,
    isWeakerThan: (costs) =>
      recipe.algorithm !== CURRENT.algorithm ||
      recipe.version !== CURRENT.version ||
      recipe.memoryCost < costs.memoryCost ||
      recipe.timeCost < costs.timeCost ||
      recipe.parallelism < costs.parallelism,
  };
}

function parseCosts(parameters: string): ExactCosts {
  const sorted = parameters.split(",").sort().join(",");
  const [memoryCost, parallelism, timeCost] = /^m=(\d+),p=(\d+),t=(\d+)$/.exec(sorted)?.slice(1).map(Number) ?? [];
  if (!memoryCost || !parallelism || !timeCost) {
    throw new InvalidHashError("its parameters must be m, t and p, each given once and above zero");
  }
  if (parallelism > MAX_LANES) throw new InvalidHashError(`it has more than ${MAX_LANES} lanes`);
  if (memoryCost < MIN_KIB_PER_LANE * parallelism) {
    throw new InvalidHashError(`it has less than ${MIN_KIB_PER_LANE} KiB of memory for each lane`);
  }
  return { memoryCost, timeCost, parallelism };
}

function decodeBase64(part: string, text: string, minBytes: number): Buffer {
  const bytes = Buffer.from(text, "base64");
  // Node skips what it cannot decode, so only the way back shows damage.
  if (bytes.length >= minBytes && bytes.toString("base64").replaceAll("=", "") === text) return bytes;
  throw new InvalidHashError(
    `its ${part} is not unpadded Base64 of ${minBytes} bytes or more; check that the column does not cut or pad it`,
  );
}
