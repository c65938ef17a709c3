import { expectDuck, explainArguments, explainDuck, explainQuack, explainResult } from "@keelson/quackquack";
import type { Role } from "../payload.js";
import { Memo } from "./memo.js";

/** A role with its signatures parsed. Roles that read the same share one, so it can be the key of a cache. */
export interface KnownRole {
  readonly signatures: Role;
  readonly explain: (dependency: object) => string | undefined;
  readonly expect: (dependency: object) => object;
  readonly methods: Memo<string, KnownMethod>;
}

export interface KnownMethod {
  readonly role: KnownRole;
  readonly name: string;
  readonly signature: string;
  readonly explain: (fn: unknown) => string | undefined;
  readonly explainArguments: (args: readonly unknown[]) => string | undefined;
  readonly explainResult: (result: unknown) => string | undefined;
}

/** A node of a trie whose paths spell roles: name, signature, name, signature. */
class Branch {
  readonly next = new Memo<string, Branch>();
  role: KnownRole | undefined;
}

const CAPACITY = 1024;
let root = new Branch();
let size = 0;

/**
 * Recognises a role by what it says, since one that is written inline is a new object at every call. This allocates
 * nothing. It sees no symbol keys: asking for them costs about as much as an awaited call.
 */
export function knownRole(role: Role): KnownRole {
  let branch: Branch | undefined = root;
  for (const name in role) branch = branch?.next.get(name)?.next.get(role[name] as string);
  return branch?.role ?? remember(compile(role));
}

function compile(role: Role): KnownRole {
  const entries: [name: string, signature: string][] = [];
  for (const name in role) entries.push([name, role[name] as string]);
  if (entries.length === 0 || typeof role !== "object" || Array.isArray(role)) {
    throw new TypeError('A role is an object with at least one method, such as { greet: "(string) => void" }.');
  }
  const signatures = Object.fromEntries(entries);
  const methods = new Memo<string, KnownMethod>();
  const known: KnownRole = { signatures, methods, explain: explainDuck(signatures), expect: expectDuck(signatures) };
  for (const [name, signature] of entries) {
    methods.set(name, {
      role: known,
      name,
      signature,
      explain: explainQuack(signature),
      explainArguments: explainArguments(signature),
      explainResult: explainResult(signature),
    });
  }
  return known;
}

function remember(role: KnownRole): KnownRole {
  if (size === CAPACITY) {
    root = new Branch();
    size = 0;
  }
  size++;
  Object.entries(role.signatures).flat().reduce(grow, root).role = role;
  return role;
}

function grow(branch: Branch, text: string): Branch {
  return branch.next.get(text) ?? branch.next.set(text, new Branch());
}
