import { inspect } from "node:util";
import {
  expectDuck,
  explainDuck,
  isQuackable,
  QuackMismatchError,
  quackable,
  SignatureSyntaxError,
} from "@keelson/quackquack";
import { describe, expect, test } from "vitest";

const Adder = { add: "(amount: number) => number" } as const;

class Counter {
  #total = 0;
  label = "counter";
  add(amount: number) {
    this.#total += amount;
    return this.#total;
  }
  reset() {
    this.#total = 0;
  }
  get total() {
    return this.#total;
  }
  set total(value) {
    this.#total = value;
  }
}

test("an object whose methods are all marked comes back untouched", () => {
  const adder = { add: quackable("(number, number?) => 1")(() => 1), other() {} };
  expect(expectDuck(Adder)(adder)).toBe(adder);
});

test("under strict, marked methods are checked at each call too", () => {
  const liar = { add: quackable("(number) => number")(() => "1" as any) };
  expect(() => expectDuck(Adder, true)(liar).add(1)).toThrow("A call to add does not fit (number) => number");
});

test("in a mixed object only the unmarked methods are checked", () => {
  const duck = expectDuck({ trusted: "() => 1", checked: "() => 1" })({
    trusted: quackable("() => 1")(() => 2 as any),
    checked: () => 2,
  });
  expect(duck.trusted()).toBe(2);
  expect(isQuackable(duck.trusted)).toBe(true);
  expect(() => duck.checked()).toThrow(QuackMismatchError);
});

test("a refusal names every method that does not fit", () => {
  const role = { open: "() => void", read: "() => string", size: "() => number", close: "() => void" };
  const file = { read: quackable("() => number")(() => 1), size: 3, close() {} };
  const reason =
    "open is missing; read: () => number does not fit () => string: it returns number where string is expected; " +
    "size: expected a function, but got a number";
  expect(explainDuck(role)(file)).toBe(reason);
  expect(() => expectDuck(role)(file)).toThrow(new QuackMismatchError(`The object does not play the role: ${reason}.`));
  expect(explainDuck(role)(null)).toBe("expected an object, but got null");
  expect(explainDuck(Adder)(new Counter())).toBeUndefined();
});

test("a bad role fails before any object is given", () => {
  expect(() => expectDuck({ add: "(number" })).toThrow(SignatureSyntaxError);
  expect(() => explainDuck(["add"] as any)).toThrow(/A role is an object .* but got an array/);
});

describe("the checked view of an object", () => {
  test("checks the role's methods, and leaves the object as it was", () => {
    const counter = new Counter();
    expect(() => expectDuck(Adder)(counter).add("1" as any)).toThrow("argument 1 must be number, but is a string");
    expect(counter.total).toBe(0);
    expect(Reflect.ownKeys(counter)).toEqual(["label"]);
  });

  test("reaches private fields from any method, getter or setter", () => {
    const counter = new Counter();
    const duck = expectDuck(Adder)(counter);
    duck.total = 5;
    expect([duck.add(2), duck.total, counter.total]).toEqual([7, 7, 7]);
    duck.reset();
    expect(counter.total).toBe(0);
  });

  test("has methods that are stable, and work detached or on another object", () => {
    const duck = expectDuck(Adder)(new Counter());
    const { add } = duck;
    expect(duck.add).toBe(add);
    expect([add(2), add.call(new Counter(), 1), duck.total]).toEqual([2, 1, 2]);
  });

  test("works on built-ins and with symbol keys", () => {
    const role = { get: "(string) => number | undefined", [Symbol.iterator]: "() => object" } as const;
    const duck = expectDuck(role)(new Map([["a", 1]]));
    expect([duck.get("a"), duck.size, [...duck]]).toEqual([1, 1, [["a", 1]]]);
    expect(() => (duck as any)[Symbol.iterator](1)).toThrow("A call to Symbol(Symbol.iterator) does not fit");
    expect(explainDuck(role)({ get() {} })).toBe("Symbol(Symbol.iterator) is missing");
  });

  test("works on a frozen object, also when spread", () => {
    const duck = expectDuck(Adder)(Object.freeze({ add: (amount: number) => amount }));
    expect(duck.add(1)).toBe(1);
    expect(() => ({ ...duck }).add(null as any)).toThrow(QuackMismatchError);
  });

  test("works on a function that has methods", () => {
    const duck = expectDuck(Adder)(Object.assign(() => "called", { add: (amount: number) => amount }));
    expect([duck(), duck.add(1)]).toEqual(["called", 1]);
  });

  test("checks a method that was replaced later", () => {
    const counter = new Counter();
    const duck = expectDuck(Adder)(counter);
    duck.add(1);
    counter.add = () => "broken" as any;
    expect(() => duck.add(1)).toThrow("the result must be number");
  });

  test("looks like the object", () => {
    const counter = new Counter();
    const duck = expectDuck(Adder)(counter);
    expect([duck instanceof Counter, duck.constructor, "reset" in duck]).toEqual([true, Counter, true]);
    expect([JSON.stringify(duck), inspect(duck)]).toEqual([JSON.stringify(counter), inspect(counter)]);
    Object.defineProperty(duck, "extra", { value: 1, enumerable: true, configurable: true });
    Reflect.deleteProperty(duck, "label");
    expect(Object.keys(counter)).toEqual(["extra"]);
  });
});
