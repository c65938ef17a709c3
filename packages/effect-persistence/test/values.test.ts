import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineBox, start } from "./support.js";

const Box = defineBox();

test("any storable value comes back as it went in, from events and from snapshots", async () => {
  const { system, journal } = start();
  const later = start(journal).system;
  const value = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withUnicodeString: true,
    key: fc.oneof(fc.string(), fc.constantFrom("$", "v", "__proto__", "constructor", "toJSON")),
    values: [fc.string(), fc.double(), fc.date({ noInvalidDate: true }), fc.uint8Array(), fc.constant(undefined)],
  });
  const definitions = [Box, defineBox({ snapshots: { every: 1 } })];
  let id = 0;
  const property = fc.asyncProperty(value, async (value) => {
    const definition = definitions[++id % 2]!;
    await system.entity(definition, `${id}`).call("put", { value });
    deepStrictEqual(await later.entity(definition, `${id}`).call("get"), { value });
  });
  await fc.assert(property, { seed: 9, numRuns: 300 });
});

test("the stored text is the documented format", async () => {
  const { system, journal } = start();
  const values = [
    [new Date(0), '{"$":"Date","v":"1970-01-01T00:00:00.000Z"}'],
    [new Date(Number.NaN), '{"$":"Date","v":null}'],
    [2n ** 64n, '{"$":"BigInt","v":"18446744073709551616"}'],
    [new Map([[1, new Set(["a"])]]), '{"$":"Map","v":[[1,{"$":"Set","v":["a"]}]]}'],
    [Buffer.from("hi"), '{"$":"Buffer","v":"aGk="}'],
    [Uint8Array.of(0, 104, 105).subarray(1), '{"$":"Uint8Array","v":"aGk="}'],
    [-0, '{"$":"Number","v":"-0"}'],
    [{ a: undefined }, '{"a":{"$":"undefined","v":null}}'],
    [{ $: "Date" }, '{"$":"Object","v":[["$","Date"]]}'],
    ["\0\ud800", '"\\u0000\\ud800"'],
  ];
  const box = system.entity(Box, "1");
  for (const [index, [value, text]] of values.entries()) {
    await box.call("put", value);
    expect((await journal.readAll(index, 1))[0]?.events).toBe(`[${text}]`);
    expect(await box.call("get")).toStrictEqual(value);
  }
  await box.with({ idempotencyKey: "k" }).call("put", 1);
  expect((await journal.findByKey("box/1", "k"))?.receipt).toBe(
    '{"fingerprint":"pgxdhiH9bmW9EdunP5ut5PyfKgR4CU5_G31_2X1QjGo","reply":{"$":"undefined","v":null}}',
  );
});

const circular: any = {};
circular.self = circular;

test.each([
  ["events.1.run: it is a function", { run() {} }],
  ["events.1.0: it is a symbol", [Symbol("s")]],
  ["an instance of URL", new URL("http://localhost")],
  ["an instance of Registry", new (class Registry extends Map {})()],
  ["a symbol for a key", { [Symbol("s")]: 1 }],
  ["circular", circular],
  ["the limit is 262144", "é".repeat(140_000)],
])("a command is refused whole, before any write: %s", async (message, value) => {
  const { system, journal } = start();
  const box = system.entity(Box, "1");
  await expect(box.call("put", "fine", value)).rejects.toMatchObject({
    _tag: "UnstorableValueError",
    message: expect.stringContaining(message),
  });
  expect([await box.call("get"), await journal.readAll(0, 1)]).toEqual([null, []]);
});

test("changing an argument afterwards does not change the state", async () => {
  const [box, list] = [start().system.entity(Box, "1"), [1]];
  await box.call("put", list);
  list.push(2);
  expect(await box.call("get")).toEqual([1]);
});
