import type { IncomingHttpHeaders } from "node:http";

interface NodeRequest {
  readonly headers: IncomingHttpHeaders;
  /** HTTP/2 only. */
  readonly stream?: { readonly endAfterHeaders: boolean };
}

/** Whether the head of the request says that bytes follow it. */
export function announcesBody({ headers, stream }: NodeRequest): boolean {
  if (headers["transfer-encoding"] !== undefined) return true;
  const length = headers["content-length"];
  return length === undefined ? stream?.endAfterHeaders === false : Number(length) > 0;
}
