import { Data } from "@keelson/effect-core";
import { createPersistentActor } from "@keelson/effect-persistence";

export class Overdrawn extends Data.TaggedError("Overdrawn")<{ readonly balance: number }> {}
export class BalanceTooLarge extends Data.TaggedError("BalanceTooLarge") {}

type WalletEvent = { readonly type: "Deposited" | "Withdrawn"; readonly cents: number };

/** One actor for each wallet, so its commands never race. Each is answered once its event is on disk. */
export const Wallet = createPersistentActor({
  kind: "wallet",
  initial: () => 0,
  apply: (balance, { type, cents }: WalletEvent) => (type === "Deposited" ? balance + cents : balance - cents),
})
  .onCommand("balance", ({ state }) => state)
  .onCommand("deposit", ({ state, persist }, cents: number) =>
    Number.isSafeInteger(state + cents)
      ? persist({ type: "Deposited", cents }).reply((balance) => balance)
      : new BalanceTooLarge(),
  )
  .onCommand("withdraw", ({ state, persist }, cents: number) =>
    cents <= state
      ? persist({ type: "Withdrawn", cents }).reply((balance) => balance)
      : new Overdrawn({ balance: state }),
  );
