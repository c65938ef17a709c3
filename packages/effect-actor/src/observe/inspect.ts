import type { Cell } from "../cell/cell.js";
import type { Family } from "../supervision/family.js";

export interface ActorSnapshot {
  readonly id: string;
  readonly name: string | undefined;
  readonly kind: string;
  readonly status: "starting" | "idle" | "busy" | "restarting" | "stopping";
  readonly mailboxSize: number;
  readonly stashSize: number;
  readonly restarts: number;
  readonly children: readonly ActorSnapshot[];
}

/** The supervision tree at one moment. */
export interface SystemSnapshot {
  readonly nodeId: string;
  readonly actors: readonly ActorSnapshot[];
  /** The tree as text, one actor a line. */
  toString(): string;
}

function statusOf(cell: Cell): ActorSnapshot["status"] {
  if (cell.fate) return "stopping";
  if (cell.holds > 0) return "restarting";
  if (cell.incarnation === undefined || cell.current?.kind === "init") return "starting";
  return cell.isAtRest ? "idle" : "busy";
}

export function inspect(nodeId: string, roots: Family): SystemSnapshot {
  const actors: ActorSnapshot[] = [];
  const siblingsAt = [actors];
  const flat: [ActorSnapshot, number][] = [];
  roots.walk((cell, depth) => {
    const children: ActorSnapshot[] = [];
    const snapshot: ActorSnapshot = {
      id: cell.id,
      name: cell.name,
      kind: cell.blueprint.kind,
      status: statusOf(cell),
      mailboxSize: cell.mailbox.size,
      stashSize: cell.incarnation?.stashed?.size ?? 0,
      restarts: cell.ties?.restarts ?? 0,
      children,
    };
    siblingsAt[depth]?.push(snapshot);
    siblingsAt[depth + 1] = children;
    flat.push([snapshot, depth]);
  });
  // Ids hold names and entity ids, which may come from users.
  const line = ([{ id, status, mailboxSize, restarts }, depth]: [ActorSnapshot, number]): string =>
    `${"  ".repeat(depth + 1)}${JSON.stringify(id).slice(1, -1)} ${status} mailbox=${mailboxSize} restarts=${restarts}`;
  return { nodeId, actors, toString: () => [nodeId, ...flat.map(line)].join("\n") };
}
