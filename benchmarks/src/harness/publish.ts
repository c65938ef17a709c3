// The page of figures is the one place where results are kept, so the chart is drawn from its tables.
import { readFileSync, writeFileSync } from "node:fs";
import { type Bar, barChart } from "./chart.js";

const PAGE = new URL("../../../docs/benchmarks.md", import.meta.url);
const CHART = new URL("../../../docs/benchmarks.svg", import.meta.url);

/** Each row is Keelson against the fastest of these. */
const CHARTED: readonly (readonly [suite: string, title: string, peers: RegExp, rows: RegExp])[] = [
  ["runtime", "Runtime, against Effect 4", /^Effect 4$/, /./],
  ["actors", "Actors, against the fastest peer", /XState|Effect|Erlang/, /^(call|cast|spawn|ring)/],
  ["stages", "Stages, against stream.pipeline", /pipeline/, /^three/],
  ["nats", "Cluster, against bare NATS", /bare/, /call/],
  ["zeromq", "Cluster, against bare ZeroMQ", /bare/, /call/],
  ["wallet", "Wallet, against plain Express", /Express/, /./],
];

function tableOf(page: string, suite: string): string {
  const table = /(^\|.*\n)+/m.exec(page.split(`## \`${suite}\`\n`)[1]?.split("\n## ")[0] ?? "")?.[0];
  if (table === undefined) throw new Error(`docs/benchmarks.md has no table under the heading \`${suite}\`.`);
  return table;
}

function barsOf(table: string, peers: RegExp, wanted: RegExp): Bar[] {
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
      return { label: row[0] ?? "", ratio: Math.min(...others) / (times[header.indexOf("Keelson")] ?? Number.NaN) };
    });
}

export function publish(suite: string, table: string): void {
  const before = readFileSync(PAGE, "utf8");
  const heading = before.indexOf(`## \`${suite}\`\n`);
  const page = before.slice(0, heading) + before.slice(heading).replace(tableOf(before, suite), () => `${table}\n`);
  writeFileSync(PAGE, page);
  const groups = CHARTED.map(([name, title, peers, rows]) => ({
    title,
    bars: barsOf(tableOf(page, name), peers, rows),
  }));
  writeFileSync(CHART, barChart("Keelson's speed, as a multiple of its peer's", groups));
}
