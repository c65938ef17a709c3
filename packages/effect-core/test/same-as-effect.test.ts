// Runs random programs on Keelson and on Effect 3. Each sleep has an irregular length of its own, so that no two
// things are due at the same moment and no outcome depends on the order of a scheduler.
import * as Keelson from "@keelson/effect-core";
import * as Reference from "effect";
import fc from "fast-check";
import { expect, it } from "vitest";

type Program = [kind: string, ...parts: Program[]];

const LEAVES = ["succeed", "succeed", "succeed", "fail", "die", "interrupt", "acquire", "acquire"];
const UNARY = [
  "scope",
  "ensuring",
  "onInterrupt",
  "retry",
  "timeout",
  "either",
  "orDie",
  "mapError",
  "uninterruptible",
  "forkScoped",
];
const BINARY = [
  "sequence",
  "sequence",
  "generator",
  "catchAll",
  "catchAllCause",
  "race",
  "all",
  "forkJoin",
  "forkInterrupt",
  "forkForget",
  "use",
];

const { program: programs } = fc.letrec<{ program: Program }>((tie) => ({
  program: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.tuple(fc.constantFrom(...LEAVES)),
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...UNARY), tie("program")) },
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...BINARY), tie("program"), tie("program")) },
  ),
}));

// Effect 3 lets the runners of an interrupted race outlive it. We wait for them, by rule 4, so such runs are left out.
const RACE_INTERRUPTED = "race interrupted";

const lengthOf = (id: number) => 1 + Math.floor(Math.abs(Math.sin((id + 1) ** 2)) * 1e7);

function build({ Effect, Fiber, Cause }: any, root: Program, events: string[]) {
  let ids = 0;
  const note = (event: string) => Effect.sync(() => void events.push(event));
  const noteExit = (label: string) => (exit: any) => note(`${label} ${summary(Cause, exit)}`);

  // Effect 3 drops the failure of an uninterruptible region that an interrupt is waiting for. We keep it, by rule 5.
  const settled = (effect: any) => Effect.map(Effect.exit(effect), (exit: any) => summary(Cause, exit));

  const watched = (race: any) =>
    Effect.onExit(race, (exit: any) =>
      exit._tag === "Failure" && Cause.isInterrupted(exit.cause) ? note(RACE_INTERRUPTED) : Effect.void,
    );

  function visit([kind, ...parts]: Program): any {
    const id = ids++;
    const pause = Effect.sleep(lengthOf(id));
    const [first, second] = parts.map(visit);
    const leaf = (effect: any) => pause.pipe(Effect.zipRight(note(`${kind} ${id}`)), Effect.zipRight(effect));
    const forked = (fork: any, next: (fiber: any) => any) =>
      Effect.flatMap(fork(first), (fiber: any) => Effect.zipRight(pause, next(fiber)));
    const effects: Record<string, () => any> = {
      succeed: () => leaf(Effect.succeed(id)),
      fail: () => leaf(Effect.fail(id)),
      die: () => leaf(Effect.die(id)),
      interrupt: () => leaf(Effect.interrupt),
      acquire: () => Effect.acquireRelease(leaf(Effect.succeed(id)), () => leaf(note(`release ${id}`))),
      scope: () => Effect.scoped(first),
      ensuring: () => Effect.onExit(first, (exit: any) => leaf(noteExit("after")(exit))),
      onInterrupt: () => Effect.onInterrupt(first, () => leaf(Effect.void)),
      retry: () => Effect.retry(first, { times: 1 }),
      timeout: () => watched(Effect.timeoutFail(first, { duration: 2 * lengthOf(id), onTimeout: () => id })),
      either: () => Effect.map(Effect.either(first), (either: any) => either._tag),
      orDie: () => Effect.orDie(first),
      mapError: () => Effect.mapError(first, (error: number) => error + 100),
      uninterruptible: () => Effect.uninterruptible(settled(first)),
      forkScoped: () => forked(Effect.forkScoped, () => Effect.succeed(id)),
      sequence: () => Effect.zip(first, second),
      generator: () =>
        Effect.gen(function* () {
          return [yield* first, yield* second];
        }),
      catchAll: () => Effect.catchAll(first, () => second),
      catchAllCause: () => Effect.catchAllCause(first, () => second),
      race: () => watched(Effect.race(first, second)),
      all: () => Effect.all([first, second], { concurrency: 2 }),
      forkJoin: () => forked(Effect.fork, (fiber) => Effect.zip(second, Fiber.join(fiber))),
      forkInterrupt: () =>
        forked(Effect.fork, (fiber) =>
          Effect.zipRight(
            second,
            Effect.tap(Fiber.interrupt(fiber), (exit: any) => note(`stopped with ${exit._tag}`)).pipe(Effect.as(id)),
          ),
        ),
      forkForget: () => forked(Effect.fork, () => second),
      use: () =>
        Effect.acquireUseRelease(
          settled(first),
          () => second,
          (_: unknown, exit: any) => leaf(noteExit("used")(exit)),
        ),
    };
    return effects[kind]!();
  }
  return Effect.scoped(visit(root));
}

function summary(Cause: any, exit: any) {
  if (exit._tag === "Success") return JSON.stringify(exit.value);
  const [failures, defects] = [Cause.failures, Cause.defects].map((pick) => [...new Set(pick(exit.cause))].sort());
  return `failed with [${failures}] and defects [${defects}]`;
}

async function outcome(library: any, testTime: any, program: Program) {
  const { Effect, Fiber, TestClock, Logger, LogLevel, Cause } = library;
  const events: string[] = [];
  const exit = await Effect.runPromise(
    Effect.fork(build(library, program, events)).pipe(
      Effect.tap(TestClock.adjust(2 ** 40)),
      Effect.flatMap(Fiber.await),
      Logger.withMinimumLogLevel(LogLevel.None),
      Effect.provide(testTime),
    ),
  );
  return { result: summary(Cause, exit), events };
}

it("random programs give the results and the finalizer order that Effect 3 gives", async () => {
  const property = fc.asyncProperty(programs, async (program) => {
    const ours = await outcome(Keelson, Keelson.TestClock.layer(), program);
    fc.pre(!ours.events.includes(RACE_INTERRUPTED));
    const { result, events } = await outcome(Reference, Reference.TestContext.TestContext, program);
    expect(ours).toEqual({ result, events: events.filter((event) => event !== RACE_INTERRUPTED) });
  });
  await fc.assert(property, { seed: 2026, numRuns: 300 });
});
