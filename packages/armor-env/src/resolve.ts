import type { Field } from "./schema.js";
import { isConfidential } from "./secrets.js";
import { type Layer, lookUp, lookUpEvenBlank, namesIn, type Setting } from "./sources/layers.js";
import { readSecretFile } from "./sources/secret-file.js";
import { nearest } from "./typos.js";
import { defaultText, readValue } from "./values/read.js";
import { readStandard } from "./values/standard.js";

const MAX_SHOWN_LENGTH = 80;

/** Everything that a variable's value depends on, besides its own field. */
export interface Surroundings {
  readonly fields: ReadonlyMap<string, Field>;
  readonly environment: Layer;
  readonly files: readonly Layer[];
  readonly fileSecrets: boolean;
  readonly warn: (message: string) => void;
}

export type Resolution = { readonly value: unknown; readonly confidential: boolean } | { readonly problem: string };

/** Finds one variable and checks it. */
export function resolveVariable(name: string, field: Field, around: Surroundings): Resolution {
  const layers = [around.environment, ...around.files];
  // A schema that declares NAME_FILE has its own use for it.
  const mayUseFile = around.fileSecrets && !around.fields.has(`${name}_FILE`);
  const fromFile = mayUseFile ? readSecretFile(layers, name) : undefined;
  if (fromFile && "fault" in fromFile) return { problem: `${name} ${fromFile.fault}.` };
  if (fromFile) return check(name, { ...field, secret: true }, fromFile.value);

  const setting = lookUp(layers, name);
  if (setting) return check(name, field, setting);

  const fallback = withoutSetting(name, field, lookUp(layers, "NODE_ENV")?.text.trim() === "production");
  if (!fallback) return { problem: describeAbsence(name, layers, around) };
  // Only files are searched: the environment is full of other programs' names.
  const typo = suggestName(name, around.files, around);
  if (typo) around.warn(`${name} is not set. ${typo}`);
  return fallback;
}

/** What an unset variable comes to, or `undefined` if it has to be set. */
export function withoutSetting(name: string, field: Field, production: boolean): Resolution | undefined {
  if (field.type === undefined) {
    const reading = readStandard(field.schema, undefined, undefined);
    if ("fault" in reading) return undefined;
    const text = typeof reading.value === "string" ? reading.value : "";
    return { value: reading.value, confidential: isConfidential(name, field, text) };
  }
  const option = production || field.devDefault === undefined ? "default" : "devDefault";
  if (field[option] === undefined) {
    return field.required === false ? { value: undefined, confidential: false } : undefined;
  }
  return check(name, field, { text: defaultText(field, field[option]), origin: `its ${option}` });
}

function check(name: string, field: Field, { text, origin }: Setting): Resolution {
  const confidential = isConfidential(name, field, text);
  const reading = readValue(field, text, confidential);
  if ("value" in reading) return { value: reading.value, confidential };
  if (confidential) return { problem: `${name} ${reading.fault}. Got a hidden value from ${origin}.` };

  const shown = JSON.stringify(text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text);
  const meant = field.type === "string" ? nearest(text.trim(), field.enum ?? []) : undefined;
  return {
    problem: `${name} ${reading.fault}. Got ${shown} from ${origin}.${meant ? ` Did you mean "${meant}"?` : ""}`,
  };
}

function describeAbsence(name: string, layers: readonly Layer[], around: Surroundings): string {
  const blank = lookUpEvenBlank(layers, name);
  const state = blank
    ? `${name} is required, and is empty in ${blank.origin}.`
    : `${name} is required, and is missing.`;
  const pointer = `${name}_FILE`;
  if (!around.fields.has(pointer) && lookUp(layers, pointer)) {
    return `${state} To read it from ${pointer}, pass \`fileSecrets: true\`.`;
  }
  const typo = suggestName(name, layers, around);
  return typo ? `${state} ${typo}` : state;
}

function suggestName(name: string, layers: readonly Layer[], { fields }: Surroundings): string | undefined {
  const strays = [...namesIn(layers)].filter((other) => !fields.has(other) && lookUp(layers, other));
  const typo = nearest(name, strays);
  return typo && `Is ${typo} in ${lookUp(layers, typo)?.origin} a typo for it?`;
}
