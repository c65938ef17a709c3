import type { Reading } from "../reading.js";
import { isSet, type Layer, type Setting } from "./layers.js";
import { readTextFile } from "./text-file.js";

/**
 * The content of the file that `NAME_FILE` points to, or `undefined` if `NAME` itself takes precedence or neither is
 * set. No fault shows the path, because people paste the secret there by mistake.
 */
export function readSecretFile(layers: readonly Layer[], name: string): Reading<Setting> | undefined {
  const pointer = `${name}_FILE`;
  const layer = layers.find((layer) => isSet(layer.get(name)) || isSet(layer.get(pointer)));
  const path = layer?.get(pointer);
  if (!isSet(path)) return undefined;
  if (isSet(layer?.get(name))) return { fault: `and ${pointer} are both set; keep only one` };

  const origin = `the file named by ${pointer}`;
  const file = readTextFile(path.text.trim());
  if ("fault" in file) return { fault: `comes from ${origin}, which ${file.fault}` };
  if (file.lossy) return { fault: `comes from ${origin}, which is not UTF-8 or UTF-16 text` };
  // Editors and `echo` end a file with a line break that is no part of the secret.
  const setting = { text: file.text.replace(/(?:\r\n|\r|\n)$/, ""), origin };
  return isSet(setting) ? { value: setting } : { fault: `comes from ${origin}, which is empty` };
}
