import { Effect, Stream } from "effect";
import type { Contender } from "../../harness/suite.js";
import { convert, type Reading, type Source, workloads } from "./work.js";

const streamOf = (source: Source): Stream.Stream<Reading, unknown> =>
  Symbol.asyncIterator in source ? Stream.fromAsyncIterable(source, (error) => error) : Stream.fromIterable(source);

const total = (source: Source): Promise<number> =>
  streamOf(source).pipe(
    Stream.map(convert),
    Stream.runFold(
      () => 0,
      (sum, { value }) => sum + value,
    ),
    Effect.runPromise,
  );

export const contender: Contender = { workloads: workloads(total) };
