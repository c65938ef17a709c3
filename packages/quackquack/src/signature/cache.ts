import { parseSignature } from "./parse.js";
import type { Signature } from "./tree.js";

const CAPACITY = 1024;
const trees = new Map<string, Signature>();

/** Parses `text` once. The tree is shared, so it must never reach a user. */
export function signatureFor(text: string): Signature {
  let tree = trees.get(text);
  if (tree === undefined) {
    tree = parseSignature(text);
    if (trees.size === CAPACITY) trees.clear();
    trees.set(text, tree);
  }
  return tree;
}
