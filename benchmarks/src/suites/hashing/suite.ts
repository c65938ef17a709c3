import type { Suite } from "../../harness/suite.js";
import { BURST, contender, HASH, UNKNOWN_USER, VERIFY, WRONG_PASSWORD } from "./work.js";

const OURS = "Keelson";
const BINDING = "@node-rs/argon2";

export const suite: Suite = {
  title: "Password hashing with Argon2id, m=65536, t=3, p=1 (ns per call)",
  // A process takes only a few samples of work this slow, and the targets are narrow.
  rounds: 9,
  contenders: {
    async [OURS]() {
      const { hash, verify, verifyAndUpgrade } = await import("@keelson/armor-hash");
      return contender({
        hash,
        verify,
        login: async (stored, password) => (await verifyAndUpgrade(stored, password)).valid,
      });
    },
    async [BINDING]() {
      const { hash, verify } = await import("@node-rs/argon2");
      return contender({
        hash: (password) => hash(password, { memoryCost: 65_536, timeCost: 3, parallelism: 1 }),
        verify,
      });
    },
  },
  targets: (figure) => [
    ...[HASH, VERIFY, BURST].map((workload) => ({
      name: `${workload}: % more time than the binding`,
      measured: (figure(OURS, workload) / figure(BINDING, workload) - 1) * 100,
      atMost: 5,
    })),
    {
      name: "unknown user: % more or less time than a wrong password",
      measured: Math.abs(figure(OURS, UNKNOWN_USER) / figure(OURS, WRONG_PASSWORD) - 1) * 100,
      atMost: 5,
    },
  ],
};
