import { SignJWT } from "jose";
import type { Exchange } from "../http-load.js";

export const SECRET = "a secret that is only for benchmarks";
export const READ = "GET /wallet";

export const tokenFor = (walletId: string): Promise<string> =>
  new SignJWT()
    .setProtectedHeader({ alg: "HS256" })
    .setSubject(walletId)
    .setExpirationTime("1h")
    .sign(Buffer.from(SECRET));

export const exchanges = async (): Promise<Record<string, Exchange>> => ({
  [READ]: {
    request: `GET /wallet HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${await tokenFor("ada")}\r\n\r\n`,
    status: 200,
    ending: '{"balance":500}',
  },
});
