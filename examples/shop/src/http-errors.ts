import { Conflict, mapTaggedErrors, PaymentRequired, ServiceUnavailable, UnprocessableEntity } from "@keelson/armor";
import type { OutcomeError, RunExistsError } from "@keelson/effect-workflow";
import type { Declined } from "./checkout.js";
import type { HoldGone, SoldOut } from "./show.js";

const reused = () => new UnprocessableEntity("That order was made with other details");
const busy = () => new ServiceUnavailable("Try again in a moment", { retryAfter: 1 });

/** Each of these needs a case below. An `OutcomeError` that has none is a 500. */
type Refusal = SoldOut | HoldGone | Declined | RunExistsError;

export const toHttpError = mapTaggedErrors<Refusal, OutcomeError>({
  SoldOut: ({ free }) => new Conflict("There are not that many seats", { free }),
  HoldGone: () => new Conflict("The seats are not held for you, and nothing is charged"),
  Declined: () => new PaymentRequired("The card was declined"),
  KeyReusedError: reused,
  RunExistsError: reused,
  RunCancelledError: () => new Conflict("The order was cancelled"),
  TimeoutError: busy,
  MailboxFullError: busy,
  ActorNotFoundError: busy,
  TransportError: busy,
  PeerNotFoundError: busy,
  JournalError: busy,
  WriteConflictError: busy,
});
