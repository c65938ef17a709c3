// Turns a decision's timers and sends into what a journal stores, and refuses those that could never be delivered.
import { createHash } from "node:crypto";
import { shardOf } from "@keelson/effect-actor/extension";
import { Duration } from "@keelson/effect-core";
import { refuseUnknownOptions } from "@keelson/effect-core/Misuse";
import { encode } from "../codec.js";
import { UnstorableValueError } from "../errors.js";
import type { NewDelivery } from "../journal/deliveries.js";
import type { Changes } from "../journal/journal.js";
import type { Status } from "../journal/statuses.js";
import { checkName } from "../limits.js";
import type { Plan, ScheduleOptions } from "./decision.js";

export const COMMANDS: unique symbol = Symbol.for("@keelson/effect-persistence/Commands");

/** A persistent actor's definition, as a target. */
export interface Addressee {
  readonly kind: string;
  readonly [COMMANDS]: ReadonlyMap<string, unknown>;
}

/** The commit that the plans are stored with. */
export interface Origin {
  readonly self: Addressee;
  readonly id: string;
  readonly sequence: number;
  readonly now: number;
}

/** Three digits of an id count them. */
const MOST_DELIVERIES = 1000;

function refuse(message: string): never {
  throw new UnstorableValueError({ message: `${message} Nothing was stored.` });
}

function dueOf(options: ScheduleOptions | undefined, now: number): number {
  refuseUnknownOptions("schedule", options, { name: true, after: true, at: true });
  const { after, at } = options ?? {};
  if ((after === undefined) === (at === undefined)) refuse("`schedule` needs either `after` or `at`.");
  const due = Math.ceil(after === undefined ? Number(at) : now + Duration.toMillis(after));
  return Number.isSafeInteger(due) ? due : refuse(`\`schedule\` needs a finite time, but got ${String(after ?? at)}.`);
}

function addresseeOf(to: unknown, self: Addressee): Addressee {
  if (to === self.kind) return self;
  if ((to as Partial<Addressee> | undefined)?.[COMMANDS]) return to as Addressee;
  return refuse(
    `\`send\` needs a persistent actor's definition, or this actor's own kind, ${JSON.stringify(self.kind)}.`,
  );
}

function messageFor(
  to: Addressee,
  id: string,
  command: string,
  args: readonly unknown[],
): Omit<NewDelivery, "id" | "source" | "name" | "lane" | "isSend" | "due"> {
  const { kind, [COMMANDS]: commands } = to;
  checkName("A persistent actor's id", id);
  if (!commands.has(command))
    refuse(
      `${JSON.stringify(kind)} has no command ${JSON.stringify(command)}. It has: ${[...commands.keys()].join(", ")}.`,
    );
  checkName("A delivered command's name", command);
  if (!Array.isArray(args)) refuse(`The arguments for ${JSON.stringify(command)} must be an array.`);
  return { target: `${kind}/${id}`, kind, shard: shardOf(id), command, args: encode("arguments", args) };
}

const laneOf = (sort: "timer" | "send", name: string): string =>
  createHash("sha256").update(`${sort} ${name}`).digest("base64url").slice(0, 22);

export function changesOf(plans: readonly Plan[], { self, id, sequence, now }: Origin): Changes {
  const source = `${self.kind}/${id}`;
  const unschedule = new Set<string>();
  /** By a timer's lane, or else by the plan's place. */
  const wanted = new Map<string | number, Omit<NewDelivery, "id" | "source">>();
  let status: Status | null | undefined;
  const forget = (name: string): string => {
    checkName("A timer's name", name);
    const lane = laneOf("timer", name);
    unschedule.add(lane);
    wanted.delete(lane);
    return lane;
  };
  for (const [place, plan] of plans.entries()) {
    if (plan.type === "unschedule") forget(plan.name);
    else if (plan.type === "schedule") {
      const due = dueOf(plan.options, now);
      const { name = null } = plan.options;
      const lane = name === null ? "" : forget(name);
      wanted.set(lane || place, { name, lane, isSend: false, due, ...messageFor(self, id, plan.command, plan.args) });
    } else if (plan.type === "send") {
      const message = messageFor(addresseeOf(plan.to, self), plan.id, plan.command, plan.args);
      wanted.set(place, { name: null, lane: laneOf("send", message.target), isSend: true, due: now, ...message });
    } else {
      status =
        plan.status === null
          ? null
          : { stream: source, kind: self.kind, status: plan.status, since: plan.since ?? now, note: plan.note };
    }
  }
  if (wanted.size > MOST_DELIVERIES)
    refuse(`A command can leave up to ${MOST_DELIVERIES} timers and sends, but this one leaves ${wanted.size}.`);
  const commit = `${sequence}`.padStart(12, "0");
  const deliveries = Array.from(wanted.values(), (each, index) => ({
    id: `${source}#${each.lane}#${commit}.${`${index}`.padStart(3, "0")}`,
    source,
    ...each,
  }));
  return { unschedule: [...unschedule], deliveries, status };
}
