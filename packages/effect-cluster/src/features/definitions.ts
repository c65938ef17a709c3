import { createHash } from "node:crypto";
import { type Sort, sortOf } from "@keelson/effect-actor/extension";
import { ActorClassNotRegisteredError } from "../errors.js";
import { checkName } from "./keys.js";

const types = new WeakMap<Sort, string>();

/** How nodes name a definition to each other: by its kind, or if it has none, by the text of its function. */
export function typeOf(sort: Sort): string {
  const { kind, anonymous } = sort;
  const known = types.get(sort);
  if (known) return known;
  const digest = anonymous ? `~${createHash("sha256").update(String(anonymous)).digest("hex").slice(0, 12)}` : "";
  const type = checkName("an actor's kind", kind) + digest;
  types.set(sort, type);
  return type;
}

export const kindOf = (type: string): string => (type.startsWith("actor~") ? "actor" : type);

/** The definitions that other nodes can name. */
export class Definitions {
  private readonly sorts = new Map<string, Sort>();
  private readonly spawnable = new Map<string, unknown>();

  constructor(private readonly nodeId: string) {}

  /** Gives its type, which no other definition on this node may have. */
  learn(definition: unknown): string {
    const sort = sortOf(definition);
    const type = typeOf(sort);
    const known = this.sorts.get(type);
    if (known === undefined) this.sorts.set(type, sort);
    else if (known !== sort)
      throw new RangeError(
        `Two definitions have the kind ${JSON.stringify(sort.kind)}. In a cluster each needs its own.`,
      );
    return type;
  }

  register(definition: unknown): void {
    this.spawnable.set(this.learn(definition), definition);
  }

  registered(type: string): unknown {
    if (this.spawnable.has(type)) return this.spawnable.get(type);
    throw new ActorClassNotRegisteredError(kindOf(type), this.nodeId);
  }
}
