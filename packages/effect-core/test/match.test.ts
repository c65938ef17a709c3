import { Match } from "@keelson/effect-core";
import { expect, it } from "vitest";

type Shape = { _tag: "Circle"; radius: number } | { _tag: "Square"; side: number } | { _tag: "Dot" };

it("picks the first case whose tag or pattern fits", () => {
  const describe = Match.type<Shape>().pipe(
    Match.when({ _tag: "Circle", radius: (radius: number) => radius > 10 }, () => "large"),
    Match.tag("Circle", ({ radius }) => radius),
    Match.tag("Square", "Dot", ({ _tag }) => _tag),
    Match.exhaustive,
  );
  const shapes: Shape[] = [{ _tag: "Circle", radius: 11 }, { _tag: "Circle", radius: 1 }, { _tag: "Dot" }];
  expect(shapes.map(describe)).toEqual(["large", 1, "Dot"]);
  expect(() => describe({ _tag: "Blob" } as any)).toThrow('No case matches {"_tag":"Blob"}');
});

it("matches a value against literals, guards and tuples", () => {
  const name = (input: string | number | null | number[]) =>
    Match.value(input).pipe(
      Match.when(null, () => "nothing"),
      Match.when(Match.string, (text) => text.toUpperCase()),
      Match.when([1, Match.number], () => "pair"),
      Match.orElse(() => "other"),
    );
  expect([null, "a", [1, 2], [1, 2, 3], 0].map(name)).toEqual(["nothing", "A", "pair", "other", "other"]);
});
