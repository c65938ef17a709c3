import type { Figure, Target } from "./suite.js";

function format(value: number): string {
  if (Number.isNaN(value)) return "–";
  return value.toLocaleString("en-US", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column]?.length ?? 0), 3));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export function figuresTable(contenders: readonly string[], workloads: readonly string[], figure: Figure): string {
  return markdownTable(
    ["Workload", ...contenders],
    workloads.map((workload) => [workload, ...contenders.map((contender) => format(figure(contender, workload)))]),
  );
}

export function targetsTable(targets: readonly Target[]): string {
  return markdownTable(
    ["Target", "Goal", "Measured", "Result"],
    targets.map((target) => {
      const [goal, met] =
        "atLeast" in target
          ? [`≥ ${format(target.atLeast)}`, target.measured >= target.atLeast]
          : [`≤ ${format(target.atMost)}`, target.measured <= target.atMost];
      return [target.name, goal, format(target.measured), met ? "met" : "MISSED"];
    }),
  );
}
