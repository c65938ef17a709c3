// The page of figures is the one place where results are kept, so the chart is drawn from its tables.
import { readFileSync, writeFileSync } from "node:fs";
import { type Bar, barChart } from "./chart.js";

const PAGE = new URL("../../../docs/benchmarks.md", import.meta.url);
const CHART = new URL("../../../docs/benchmarks.svg", import.meta.url);

/** Each row is the column `ours` against the fastest of the `peers`. */
const CHARTED: readonly (readonly [suite: string, title: string, ours: string, peers: RegExp, rows: RegExp])[] = [
  ["requests", "Async functions, against Effect 4", "async door", /^Effect 4$/, /^\w+$/],
  ["requests", "Effects, against Effect 4", "effect door", /^Effect 4$/, /^\w+$/],
  ["requests", "Async functions, against plain async/await", "async door", /^async\/await$/, /^\w+$/],
  [
    "actors",
    "Actors, against the fastest peer with a mailbox",
    "Keelson",
    /Effect|Erlang/,
    /^(call|cast|spawn|ring hop)$/,
  ],
  ["nats", "Cluster, against bare NATS", "Keelson", /bare/, /call/],
  ["wallet", "Wallet, against plain Express", "Keelson", /Express/, /./],
];

const TABLE = /(^\|.*\n)+/gm;

function sectionOf(page: string, suite: string): string {
  const section = page.split(`## \`${suite}\`\n`)[1]?.split("\n## ")[0];
  if (section?.match(TABLE)) return section;
  throw new Error(`docs/benchmarks.md has no table under the heading \`${suite}\`.`);
}

function barsOf(table: string, ours: string, peers: RegExp, wanted: RegExp): Bar[] {
  const cellsOf = (line: string): string[] =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim());
  const [header = [], , ...rows] = table.trim().split("\n").map(cellsOf);
  return rows
    .filter(([label = ""]) => wanted.test(label))
    .map((row) => {
      const times = row.map((cell) => Number(cell.replaceAll(",", "")));
      const others = times.filter((time, column) => time > 0 && peers.test(header[column] ?? ""));
      return { label: row[0] ?? "", ratio: Math.min(...others) / (times[header.indexOf(ours)] ?? Number.NaN) };
    });
}

/** Replaces the tables of a suite's section, in order. Any that it lacks are added at its end. */
export function publish(suite: string, tables: readonly string[]): void {
  const before = readFileSync(PAGE, "utf8");
  const heading = `## \`${suite}\`\n`;
  const section = sectionOf(before, suite);
  const left = tables.map((table) => `${table}\n`);
  const replaced = section.replace(TABLE, (old) => left.shift() ?? old);
  const page = before.replace(heading + section, () => heading + [replaced, ...left].join("\n"));
  writeFileSync(PAGE, page);
  const groups = CHARTED.map(([name, title, ours, peers, rows]) => ({
    title,
    bars: barsOf(sectionOf(page, name).match(TABLE)?.[0] ?? "", ours, peers, rows),
  }));
  writeFileSync(CHART, barChart("Keelson's speed, as a multiple of its peer's", groups));
}
