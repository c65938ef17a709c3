import { Readable, Transform, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Contender } from "../../harness/suite.js";
import { convert, type Reading, type Source, workloads } from "./work.js";

async function total(source: Source): Promise<number> {
  let sum = 0;
  await pipeline(
    Readable.from(source),
    new Transform({ objectMode: true, transform: (reading: Reading, _encoding, done) => done(null, convert(reading)) }),
    new Writable({
      objectMode: true,
      write({ value }: Reading, _encoding, done) {
        sum += value;
        done();
      },
    }),
  );
  return sum;
}

export const contender: Contender = { workloads: workloads(total) };
