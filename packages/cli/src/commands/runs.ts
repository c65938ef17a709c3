import type { RunDetail, RunStatus, StepView } from "@keelson/effect-inspector/api";
import type { Command, Input } from "../command/command.js";
import { duration, fields, instant, relative, section, table } from "../terminal/format.js";
import { connect, nextPage, PAGE_FLAGS, pagingOf, suggest, TARGET_FLAGS } from "./target.js";

const STATUSES: readonly RunStatus[] = ["running", "waiting", "retrying", "stuck", "completed", "failed", "cancelled"];

const RUN_ARGS = ["<kind>", "<id>"];

const runOf = (input: Input): { readonly kind: string; readonly id: string } => ({
  kind: input.arg(0),
  id: input.arg(1),
});

export const listRuns: Command = {
  name: "runs list",
  summary: "List workflow runs",
  details: ["Those that have had their status for longest come first."],
  flags: {
    kind: { value: "kind", help: "Only those of this workflow" },
    status: { value: "status", choices: STATUSES, help: "Only those that are" },
    ...PAGE_FLAGS,
    ...TARGET_FLAGS,
  },
  async run(input, out) {
    const query = {
      kind: input.text("kind"),
      status: input.text("status") as RunStatus | undefined,
      ...pagingOf(input),
    };
    const page = await (await connect(input)).read("runs", query);
    const rows = table(page.items, {
      KIND: (run) => run.kind,
      ID: (run) => run.id,
      STATUS: (run) => run.status,
      SINCE: (run) => instant(run.since),
      REASON: (run) => run.reason,
    });
    out.print(page, [...(page.items.length > 0 ? rows : ["No runs."]), ...nextPage(input, "runs", page.next)]);
  },
};

const stepTable = (steps: readonly StepView[], now: number): string[] =>
  table(steps, {
    STEP: ({ name, isUndo }) => (isUndo ? `undo ${name}` : name),
    STATUS: ({ status, retryAt }) => (retryAt === null ? status : `${status} ${relative(retryAt, now)}`),
    STARTED: ({ startedAt }) => instant(startedAt),
    TOOK: ({ startedAt, endedAt }) => (endedAt === null ? null : duration(endedAt - startedAt)),
    ATTEMPTS: ({ attempts }) => attempts,
    "RESULT OR LAST ERROR": ({ result, lastError }) => result ?? lastError,
  });

const runLines = ({ now, ...run }: RunDetail): string[] => [
  ...fields({
    Kind: run.kind,
    Id: run.id,
    Status: `${run.status}, since ${relative(run.since, now)}`,
    Why: run.reason,
    "Goes on": run.until === null ? null : `${instant(run.until)}, ${relative(run.until, now)}`,
    Started: instant(run.startedAt),
    Input: run.input,
    Output: run.output,
  }),
  ...section("Steps:", run.items.length > 0 ? stepTable(run.items, now) : []),
  ...section(
    "Signals:",
    run.signals.map(({ at, name, value }) => [instant(at), name, value].filter(Boolean).join("  ")),
  ),
];

export const showRun: Command = {
  name: "runs show",
  args: RUN_ARGS,
  summary: "Show a run, with its steps and their errors",
  flags: { ...PAGE_FLAGS, ...TARGET_FLAGS },
  async run(input, out) {
    const query = { ...runOf(input), ...pagingOf(input) };
    const run = await (await connect(input)).read("run", query);
    const remedies = fields({
      ...(run.status === "stuck" && { "Try again now": suggest(input, "runs retry", input.args) }),
      "Cancel and undo": suggest(input, "runs cancel", input.args),
    });
    const needsHelp = run.status === "stuck" || run.status === "retrying";
    out.print(run, [
      ...runLines(run),
      ...nextPage(input, "runs show", run.next),
      ...(needsHelp ? ["", ...remedies] : []),
    ]);
  },
};

export const retryRun: Command = {
  name: "runs retry",
  args: RUN_ARGS,
  summary: "Try a stuck run again now",
  flags: TARGET_FLAGS,
  async run(input, out) {
    const { kind, id } = runOf(input);
    const result = await (await connect(input)).act("run/retry", { kind, id });
    out.print(result, [
      result.changed
        ? `Retrying ${kind} ${id}.`
        : `${kind} ${id} is not stuck, so nothing has changed. A step that is retrying keeps to its schedule.`,
    ]);
  },
};

export const cancelRun: Command = {
  name: "runs cancel",
  args: RUN_ARGS,
  summary: "Cancel a run, and undo its finished steps",
  flags: {
    reason: { value: "text", help: "Why, for the run's history" },
    "no-undo": { help: "Do not undo the finished steps" },
    ...TARGET_FLAGS,
  },
  async run(input, out) {
    const { kind, id } = runOf(input);
    const body = { kind, id, reason: input.text("reason"), undo: !input.has("no-undo") };
    const result = await (await connect(input)).act("run/cancel", body);
    out.print(result, [
      result.changed ? `Cancelling ${kind} ${id}.` : `${kind} ${id} has ended, or is being cancelled already.`,
    ]);
  },
};
