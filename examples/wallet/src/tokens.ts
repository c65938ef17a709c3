import { Context, Data } from "@keelson/effect-core";
import { ensureNotNull, type Raise } from "@keelson/effect-raise";
import { jwtVerify, SignJWT } from "jose";
import { TokenSecret } from "./services.js";

export class BadToken extends Data.TaggedError("BadToken") {}

export const issueToken = (ctx: Context<TokenSecret>, walletId: string): Promise<string> =>
  new SignJWT()
    .setProtectedHeader({ alg: "HS256" })
    .setSubject(walletId)
    .setExpirationTime("1h")
    .sign(Context.get(ctx, TokenSecret));

/** Gives the id of the wallet that an `Authorization` header is good for. */
export async function authenticate(
  ctx: Context<TokenSecret | Raise<BadToken>>,
  header: string | undefined,
): Promise<string> {
  const token = /^Bearer (\S+)$/i.exec(header ?? "")?.[1] ?? "";
  const verified = await jwtVerify(token, Context.get(ctx, TokenSecret), { algorithms: ["HS256"] }).catch(
    () => undefined,
  );
  return ensureNotNull(ctx, verified?.payload.sub, () => new BadToken());
}
