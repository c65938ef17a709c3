import { stat } from "node:fs/promises";
import type { Contender } from "../../harness/suite.js";

export const HASH = "hash";
export const VERIFY = "verify";
export const BURST = "verify, eight at once";
export const FILE_WAIT = "one fs.stat behind eight at once";
export const WRONG_PASSWORD = "login with a wrong password";
export const UNKNOWN_USER = "login of an unknown user";

const PASSWORD = "slack tide at noon";
const RECIPE = "$argon2id$v=19$m=65536,t=3,p=1$";
const BURST_SIZE = 8;

export interface Hasher {
  hash(password: string): Promise<string>;
  verify(stored: string, password: string): Promise<boolean>;
  /** Left out by a library that has no answer for an unknown user. */
  login?(stored: string | undefined, password: string): Promise<boolean>;
}

export async function contender({ hash, verify, login }: Hasher): Promise<Contender> {
  const stored = await hash(PASSWORD);
  const burst = (): Promise<boolean[]> =>
    Promise.all(Array.from({ length: BURST_SIZE }, () => verify(stored, PASSWORD)));

  async function fileWait(): Promise<number> {
    const logins = burst();
    const start = performance.now();
    await stat(".");
    const nanoseconds = (performance.now() - start) * 1e6;
    await logins;
    return nanoseconds;
  }

  return {
    workloads: {
      [HASH]: { operations: 1, expected: RECIPE, run: async () => (await hash(PASSWORD)).slice(0, RECIPE.length) },
      [VERIFY]: { operations: 1, expected: true, run: () => verify(stored, PASSWORD) },
      [BURST]: { operations: BURST_SIZE, expected: Array(BURST_SIZE).fill(true), run: burst },
      [FILE_WAIT]: { read: fileWait },
      ...(login && {
        [WRONG_PASSWORD]: { operations: 1, expected: false, run: () => login(stored, "wrong") },
        [UNKNOWN_USER]: { operations: 1, expected: false, run: () => login(undefined, "wrong") },
      }),
    },
  };
}
