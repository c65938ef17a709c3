import { type ActorContext, type ActorSystem, createActor } from "@keelson/effect-actor";
import { Cause, type Context, log, Schedule, sleep, spawn, withRetry, withTimeout } from "@keelson/effect-core";
import { dependencyEffect, withDependencyEffectHandler } from "@keelson/effect-dependency";
import { createProjection, type Journal } from "@keelson/effect-persistence";
import { quackable } from "@keelson/quackquack";
import { Wallet } from "./wallet.js";

const Notifier = { notify: "async (walletId: string, cents: number) => void" } as const;

const webhook = (ctx: Context, url: string): object => ({
  notify: quackable(Notifier.notify)((walletId, cents) =>
    withRetry(ctx, { times: 3, schedule: Schedule.exponential(200) }, (ctx) =>
      withTimeout(ctx, "5 seconds", async ({ signal }) => {
        const headers = { "content-type": "application/json" };
        const response = await fetch(url, {
          method: "POST",
          headers,
          body: JSON.stringify({ walletId, cents }),
          signal,
        });
        await response.body?.cancel();
        if (!response.ok) throw new Error(`The webhook answered ${response.status}.`);
      }),
    ),
  ),
});

const logBook = (ctx: Context): object => ({
  notify: quackable(Notifier.notify)(async (walletId, cents) => log(ctx, "Info", "Withdrawal", { walletId, cents })),
});

// Read from the journal, so that a withdrawal is told of even if the process dies just after making it.
const withdrawals = createProjection({
  name: "withdrawal-notices",
  from: [Wallet],
  async handle(ctx, { id, event }) {
    if (event.type !== "Withdrawn") return;
    await dependencyEffect(ctx, { role: Notifier, call: { name: "notify", args: [id, event.cents] } }).catch(
      (error) => {
        ctx.signal.throwIfAborted();
        log(ctx, "Error", "A notice was given up on.", { walletId: id, cents: event.cents }, Cause.die(error));
      },
    );
  },
});

/** Tells of each withdrawal: through the webhook if there is one, and otherwise in the log. */
function sendNotices(ctx: Context<Journal>, url: string | undefined): Promise<never> {
  const plugIns = url ? [webhook(ctx, url)] : [];
  return withDependencyEffectHandler(ctx, [...plugIns, logBook(ctx)], withdrawals.run);
}

/** A projection must run once, however many nodes there are. So it runs in an entity, which every node keeps awake. */
export async function keepSendingNotices(
  ctx: Context,
  system: ActorSystem<Journal>,
  url: string | undefined,
): Promise<never> {
  const Sender = createActor(
    (ctx: ActorContext<Journal>, self) => {
      spawn(ctx, (task) => sendNotices(task, url).catch((error) => task.signal.aborted || ctx.exit(error)));
      return self.onCall("wake", () => {});
    },
    { kind: "notices" },
  );
  for (;;) {
    // While its node is away this fails, and the next try starts it on another.
    await system
      .entity(Sender, "withdrawals")
      .call("wake")
      .catch(() => {});
    await sleep(ctx, "2 seconds");
  }
}
