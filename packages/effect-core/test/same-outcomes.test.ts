// The functions of `Effect` that look at how another effect ended, on Keelson and on Effect 3.
import { describe, it } from "vitest";
import { expectSameSuccess } from "./reference.js";

describe("on every kind of outcome, data-first and data-last", () => {
  const outcomes = ({ Effect, Cause }: any) => [
    Effect.succeed(1),
    Effect.succeed(2),
    Effect.fail({ _tag: "A" }),
    Effect.fail({ _tag: "B" }),
    Effect.die("defect"),
    Effect.interrupt,
    Effect.failCause(Cause.parallel(Cause.fail({ _tag: "A" }), Cause.die("defect"))),
    Effect.failCause(Cause.sequential(Cause.fail({ _tag: "B" }), Cause.fail({ _tag: "A" }))),
  ];
  const isOne = (value: unknown) => value === 1;
  const wrap = (value: unknown) => [value];

  const calls: [name: string, args: (library: any, note: any) => unknown[]][] = [
    ["asSome", () => []],
    ["merge", () => []],
    ["flip", () => []],
    ["sandbox", () => []],
    ["ignore", () => []],
    ["ignoreLogged", () => []],
    ["option", () => []],
    ["catchIf", (_, note) => [(error: any) => error._tag === "A", note]],
    ["catchAllDefect", (_, note) => [note]],
    ["catchTag", (_, note) => ["B", "C", note]],
    ["catchTags", (_, note) => [{ A: note }]],
    ["tap", (_, note) => [note, { onlyEffect: true }]],
    ["tap", (_, note) => [note("fixed"), { onlyEffect: true }]],
    ["tap", () => [() => Promise.reject(1)]],
    ["andThen", ({ Option }) => [() => Option.none()]],
    ["andThen", () => [undefined]],
    ["tapError", (_, note) => [note]],
    ["tapErrorTag", (_, note) => ["A", note]],
    ["tapDefect", (_, note) => [note]],
    ["tapBoth", (_, note) => [{ onSuccess: note, onFailure: note }]],
    ["tapBoth", ({ Effect }, note) => [{ onSuccess: Effect.fail, onFailure: note }]],
    ["mapBoth", () => [{ onSuccess: wrap, onFailure: wrap }]],
    ["orElse", (_, note) => [() => note("else")]],
    ["orElseSucceed", () => [() => "else"]],
    ["orElseFail", () => [() => "else"]],
    ["filterOrFail", () => [isOne]],
    ["filterOrFail", () => [isOne, wrap]],
    ["filterOrElse", (_, note) => [isOne, note]],
    ["bindTo", () => ["first"]],
    ["zipWith", ({ Effect }) => [Effect.succeed(5), (a: number, b: number) => a - b]],
    ["zipWith", ({ Effect }) => [Effect.succeed(5), (a: number, b: number) => a - b, { concurrent: true }]],
    ["zipLeft", (_, note) => [note("second"), { batching: false }]],
    ["retryOrElse", ({ Schedule }, note) => [Schedule.recurs(2), (...seen: unknown[]) => note(seen)]],
    ["schedule", ({ Schedule }) => [Schedule.recurs(2)]],
  ];

  it.each(calls)("%s ends as it does in Effect 3", (name, args) =>
    expectSameSuccess((library) => {
      const { Effect } = library;
      const seen: unknown[] = [];
      const given = args(library, (value: unknown) => Effect.sync(() => seen.push(value)));
      const forms = outcomes(library).flatMap((self) => [
        Effect[name](self, ...given),
        self.pipe(given.length > 0 ? Effect[name](...given) : Effect[name]),
      ]);
      return Effect.map(Effect.forEach(forms, Effect.exit), (exits: unknown) => [exits, seen]);
    }),
  );
});

describe("a race whose runners may end at once", () => {
  const endings = ["succeed", "fail", "die", "never"];
  const pairs = endings.flatMap((first) => endings.map((second) => [first, second]));

  describe.each(["race", "raceFirst", "raceAll"])("%s", (name) => {
    it.each(pairs)("starts and stops the same runners: %s against %s", (first, second) =>
      expectSameSuccess(({ Effect }) => {
        const events: string[] = [];
        const note = (event: string) => Effect.sync(() => events.push(event));
        const runners = [first, second].map((ending, slot) =>
          note(`start ${slot}`).pipe(
            Effect.zipRight(ending === "never" ? Effect.never : Effect[ending!](slot)),
            Effect.onInterrupt(() => note(`stop ${slot}`)),
          ),
        );
        const race = name === "raceAll" ? Effect.raceAll(runners) : Effect[name](...runners);
        let outcome: unknown = "still running";
        return Effect.fork(Effect.map(Effect.exit(race), (exit: unknown) => (outcome = exit))).pipe(
          Effect.zipRight(Effect.sleep(1)),
          Effect.map(() => [outcome, [...events]]),
        );
      }, true),
    );
  });
});
