import { createGuard, z } from "@keelson/armor";
import type { ActorRefFrom } from "@keelson/effect-actor";
import { type Body, Context, Either } from "@keelson/effect-core";
import { bind, either, type Raise } from "@keelson/effect-raise";
import { RateLimiter } from "@keelson/effect-resilience";
import { type Response, Router } from "express";
import { logIn, register } from "./accounts.js";
import type { Refusal } from "./http-errors.js";
import { Actors, type TokenSecret } from "./services.js";
import { authenticate, issueToken } from "./tokens.js";
import { Wallet } from "./wallet.js";

const guard = createGuard({ useErrorHandler: true });

const email = z.email().max(254).toLowerCase();
const NewAccount = z.object({ email, password: z.string().min(8).max(200) });
const Login = z.object({ email, password: z.string().max(200) });
const Amount = z.object({ amount: z.int().positive() });
const Keyed = z.object({ "idempotency-key": z.string().min(1).max(200).optional() });

type Services = Actors | TokenSecret;
type Request = Services | Raise<Refusal>;

export function routes(app: Context<Services>): Router {
  const byAccount = RateLimiter.keyed({ name: "logins by account", limit: 5, interval: "1 minute" });
  const byAddress = RateLimiter.keyed({ name: "logins by address", limit: 100, interval: "1 minute" });

  /** Answers with what `work` gives, and hands what it raises to the error handler. A client that leaves cancels it. */
  async function respond(res: Response, work: Body<Request, object>, status = 200): Promise<void> {
    const { ctx, cancel } = Context.cancellable(app);
    if (res.destroyed) return;
    res.once("close", () => res.writableEnded || cancel());
    try {
      const outcome = await either<object, Refusal, Services>(ctx, work);
      if (Either.isLeft(outcome)) throw outcome.left;
      res.status(status).json(outcome.right);
    } catch (error) {
      if (!res.destroyed) throw error;
    }
  }

  async function walletOf(ctx: Context<Request>, { req }: Response): Promise<ActorRefFrom<typeof Wallet>> {
    return Context.get(ctx, Actors)
      .entity(Wallet, await authenticate(ctx, req.headers.authorization))
      .with({ timeout: "30 seconds" });
  }

  const router = Router();

  router.post("/register", guard(NewAccount), ({ body }, res) =>
    respond(res, (ctx) => register(ctx, body).then(() => ({ email: body.email })), 201),
  );

  router.post("/login", guard(Login), ({ body, ip = "" }, res) =>
    respond(res, async (ctx) => {
      const walletId = await byAddress
        .forKey(ip)
        .run(ctx, (ctx) => byAccount.forKey(body.email).run(ctx, (ctx) => logIn(ctx, body)));
      return { token: await issueToken(ctx, walletId) };
    }),
  );

  router.get("/wallet", (_req, res) =>
    respond(res, async (ctx) => ({ balance: await bind(ctx, (await walletOf(ctx, res)).ask("balance")) })),
  );

  for (const command of ["deposit", "withdraw"] as const) {
    router.post(`/wallet/${command}`, guard.all({ body: Amount, headers: Keyed }), ({ body }, res) =>
      respond(res, async (ctx) => {
        const wallet = (await walletOf(ctx, res)).with({ idempotencyKey: res.locals.headers["idempotency-key"] });
        return { balance: await bind(ctx, wallet.ask(command, body.amount)) };
      }),
    );
  }

  return router;
}
