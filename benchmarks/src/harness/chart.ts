export interface Bar {
  readonly label: string;
  readonly ratio: number;
}

export interface Group {
  readonly title: string;
  readonly bars: readonly Bar[];
}

const [WIDTH, LEFT, RIGHT, ROW] = [760, 300, 50, 20];

/** An SVG of horizontal bars, with a line where the ratio is 1. */
export function barChart(title: string, groups: readonly Group[]): string {
  const unit = (WIDTH - LEFT - RIGHT) / Math.max(1, ...groups.flatMap(({ bars }) => bars.map(({ ratio }) => ratio)));
  const shapes: string[] = [];
  let y = 2 * ROW;
  for (const group of groups) {
    y += ROW * 1.4;
    shapes.push(`<text x="12" y="${y}" font-weight="bold">${group.title}</text>`);
    for (const { label, ratio } of group.bars) {
      const width = Math.round(ratio * unit);
      y += ROW;
      shapes.push(
        `<text x="24" y="${y}">${label}</text>`,
        `<rect x="${LEFT}" y="${y - 12}" width="${width}" height="15" fill="${ratio < 1 ? "#c2571a" : "#2c6e9b"}"/>`,
        `<text x="${LEFT + Math.max(width, Math.round(unit)) + 6}" y="${y}">${ratio.toPrecision(2)}×</text>`,
      );
    }
  }
  const [height, even] = [y + ROW, LEFT + Math.round(unit)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="12" y="24" font-size="15" font-weight="bold">${title}</text>`,
    ...shapes,
    `<text x="${even}" y="48" text-anchor="middle" fill="#555">as fast</text>`,
    `<path d="M${even} 54V${height - 10}" stroke="#555" stroke-dasharray="3"/>`,
    "</svg>\n",
  ].join("\n");
}
