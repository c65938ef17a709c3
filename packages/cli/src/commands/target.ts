import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Missing } from "@keelson/effect-inspector/api";
import { Inspector } from "../client/inspector.js";
import type { Flags, Input } from "../command/command.js";
import { CommandError } from "../errors.js";
import { type NodeState, runningState } from "../machine/state.js";
import type { Output } from "../terminal/output.js";
import { commandLine, type FlagValues } from "../terminal/text.js";

export const CONFIG_FLAG: Flags = { config: { value: "file", help: "The config of the nodes. Default keelson.json" } };

export const TARGET_FLAGS: Flags = {
  url: { value: "url", help: "An inspector. Default KEELSON_URL, or else a node that `keelson start` runs here" },
  token: { value: "token", help: "Its token. Default KEELSON_TOKEN, which other users cannot see in `ps`" },
  ...CONFIG_FLAG,
  timeout: { value: "seconds", help: "How long to wait for an answer. Default 30" },
};

export const PAGE_FLAGS: Flags = {
  limit: { value: "count", help: "How many to list, up to 200. Default 50" },
  after: { value: "cursor", help: "Go on where an earlier page ended" },
};

export const configPathOf = (input: Input): string => resolve(input.text("config") ?? "keelson.json");

export const timeoutOf = (input: Input): number => (input.integer("timeout", 1, 600) ?? 30) * 1000;

export const pagingOf = (input: Input): { readonly limit: number | undefined; readonly after: string | undefined } => ({
  limit: input.integer("limit", 1, 200),
  after: input.text("after"),
});

/** The URL of the page will do, so what follows the path is left out. */
function baseUrlOf(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol))
    throw new CommandError("usage", "The inspector's URL must begin with http:// or https://.");
  if (url.username || url.password)
    throw new CommandError(
      "usage",
      "The inspector's URL must have no user or password. Give a token as KEELSON_TOKEN.",
    );
  return url.origin + url.pathname.replace(/\/+$/, "");
}

export function givenUrl(input: Input): string | undefined {
  if (input.has("url") && input.has("config")) throw new CommandError("usage", "Give --url or --config, and not both.");
  const text = input.has("config") ? undefined : (input.text("url") ?? (process.env.KEELSON_URL || undefined));
  return text === undefined ? undefined : baseUrlOf(text);
}

export interface Target {
  /** In the order in which to try them. */
  readonly inspectors: readonly Inspector[];
  /** What the supervisor knows, if the nodes are its own. */
  readonly local: readonly NodeState[];
}

export function targetOf(input: Input): Target {
  const timeoutMs = timeoutOf(input);
  const url = givenUrl(input);
  if (url !== undefined) {
    const token = input.text("token") ?? (process.env.KEELSON_TOKEN || undefined);
    if (token !== undefined && !/^[\x20-\x7e]+$/.test(token))
      throw new CommandError("usage", "The token must be printable ASCII. Does it end in a line break?");
    return { inspectors: [new Inspector(url, token, timeoutMs)], local: [] };
  }
  if (input.has("token")) throw new CommandError("usage", "--token needs --url or KEELSON_URL.");
  const hint = "For any other system, give its inspector as KEELSON_URL or --url, as in --url http://127.0.0.1:7070";
  const configPath = configPathOf(input);
  if (!input.has("config") && !existsSync(configPath))
    throw new CommandError("unreachable", "No --url was given, and this folder has no keelson.json.", [hint]);
  const { nodes, token } = runningState(configPath, [hint]);
  const urls = nodes.flatMap(({ status, inspectorUrl }) => (status === "ready" && inspectorUrl ? inspectorUrl : []));
  return { inspectors: urls.map((each) => new Inspector(each, token, timeoutMs)), local: nodes };
}

/** The first to answer, since the reason for a command may be that one node hangs. A member of a cluster sees more. */
export async function responsive({ inspectors }: Target): Promise<Inspector | undefined> {
  if (inspectors.length <= 1) return inspectors[0];
  const enough = new AbortController();
  const probes = inspectors.map(async (inspector) => ({
    inspector,
    ...(await inspector.read("about", {}, enough.signal)),
  }));
  const members = probes.map(async (probe) => ((await probe).isCluster ? probe : Promise.reject()));
  try {
    return (await Promise.any(members).catch(() => Promise.any(probes))).inspector;
  } catch (error) {
    throw (error as AggregateError).errors[0];
  } finally {
    enough.abort();
  }
}

export async function connect(input: Input): Promise<Inspector> {
  const inspector = await responsive(targetOf(input));
  if (inspector) return inspector;
  throw new CommandError("unreachable", "No node is ready.", [`\`${suggest(input, "status")}\` says why.`]);
}

/** A command for the same system. It never has the token. */
export function suggest(input: Input, name: string, args: readonly string[] = [], flags: FlagValues = {}): string {
  const target = { url: input.has("url") ? givenUrl(input) : undefined, config: input.text("config") };
  return commandLine(name, args, { ...flags, ...target, token: undefined });
}

export const nextPage = (input: Input, name: string, next: string | null): string[] =>
  next === null ? [] : ["", `Next page: ${suggest(input, name, input.args, { ...input.flags, after: next })}`];

export function warnOfMissing(out: Output, missing: readonly Missing[]): void {
  for (const { node, reason } of missing) out.warn(`What runs on ${node} is left out. ${reason}`);
}
