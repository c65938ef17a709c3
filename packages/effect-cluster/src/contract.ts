// The promises that every backend keeps, for any test runner.
import { actorCases } from "./contract/actors.js";
import { backendCases } from "./contract/backend.js";
import { type Connect, Trial } from "./contract/trial.js";

export type { Connect };

export interface ContractCase {
  readonly name: string;
  /** `connect` joins a cluster that has had no members before. Rejects if the promise is broken. */
  run(connect: Connect): Promise<void>;
}

export const clusterContract: readonly ContractCase[] = Object.entries({ ...backendCases, ...actorCases }).map(
  ([name, check]) => ({
    name,
    async run(connect) {
      const trial = new Trial(connect);
      try {
        await check(trial);
      } finally {
        await trial.close();
      }
    },
  }),
);
