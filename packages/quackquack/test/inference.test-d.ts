import { type Duck, expectDuck, expectQuack, type Quack, quackable } from "@keelson/quackquack";
import { expectTypeOf, test } from "vitest";

type Loose = (...args: any[]) => unknown;

test("quackable infers parameters and rejects a function that contradicts the string", () => {
  quackable("(name: string, age?: number) => string")((name, age) => {
    expectTypeOf(name).toEqualTypeOf<string>();
    expectTypeOf(age).toEqualTypeOf<number | undefined>();
    return name;
  });
  // @ts-expect-error: the result is a number
  quackable("(name: string) => string")((name) => name.length);
  // @ts-expect-error: the parameter is a string
  quackable("(name: string) => void")((_: number) => {});
  // @ts-expect-error: the function is not async
  quackable("async () => string")(() => "");
});

test("a literal result needs no `as const`", () => {
  quackable("(boolean) => 'yes' | 'no'")((flag) => (flag ? "yes" : "no"));
  quackable("async () => { state: 'open'; pair: [1, string] }")(async () => ({ state: "open", pair: [1, ""] }));
});

test("a marked function can be called as its signature says", () => {
  const greet = quackable("(name: string, age?: number) => string")((name) => name);
  expectTypeOf(greet("Ada", 36)).toEqualTypeOf<string>();
  // @ts-expect-error: the name is a string
  greet(1);
});

test("a marked function keeps the types that the string only names", () => {
  const parse = quackable("(url: URL) => Date")((url: URL) => new Date(url.hash));
  expectTypeOf(parse(new URL(""))).toEqualTypeOf<Date>();
});

test("each form of the language has its type", () => {
  expectTypeOf<Quack<"(string, number?) => void">>().toEqualTypeOf<(a: string, b?: number) => void>();
  expectTypeOf<Quack<" ( a ? : 1 , ) =>\n\t1 [ ] ">>().toEqualTypeOf<(a?: 1) => 1[]>();
  expectTypeOf<Quack<"async (...ids: bigint[]) => null">>().toEqualTypeOf<(...ids: bigint[]) => Promise<null>>();
  expectTypeOf<Quack<"async()=>Promise<Array<symbol>>">>().toEqualTypeOf<() => Promise<symbol[]>>();
  expectTypeOf<Quack<`() => | 'a, b' | "it's" | -1.5 | 2n`>>().toEqualTypeOf<() => "a, b" | "it's" | -1.5 | 2n>();
  expectTypeOf<Quack<"() => [a: 1, b?: 2, ...c: 3[]]">>().toEqualTypeOf<() => [1, 2?, ...3[]]>();
  expectTypeOf<Quack<"() => { a: 1, 'b c'?: true; }">>().toEqualTypeOf<() => { a: 1; "b c"?: true }>();
  expectTypeOf<Quack<"((string) => void) => (1 | 2)[]">>().toEqualTypeOf<(f: (a: string) => void) => (1 | 2)[]>();
});

test("an unknown name is any in a parameter and unknown in a result", () => {
  expectTypeOf<Quack<"(db.User, Map<1, 2>) => Order[]">>().toEqualTypeOf<(a: any, b: any) => unknown[]>();
});

test("a signature that cannot be read has a loose type", () => {
  expectTypeOf<Quack<string>>().toEqualTypeOf<Loose>();
  expectTypeOf<Quack<`(${string}) => void`>>().toEqualTypeOf<Loose>();
  expectTypeOf<Quack<"(string">>().toEqualTypeOf<Loose>();
  expectTypeOf<Quack<"() => '\\n'">>().toEqualTypeOf<Loose>();
});

test("types are read up to 9 levels and 768 characters", () => {
  expectTypeOf<Quack<"() => [[[[[[[1]]]]]]]">>().toEqualTypeOf<() => [[[[[[[1]]]]]]]>();
  expectTypeOf<Quack<"() => [[[[[[[[1]]]]]]]]">>().toEqualTypeOf<Loose>();

  type Times4<T extends string> = `${T}${T}${T}${T}`;
  type Spaces760 = Times4<`${Times4<Times4<"           ">>}              `>;
  expectTypeOf<Quack<`() => 12${Spaces760}`>>().toEqualTypeOf<() => 12>();
  expectTypeOf<Quack<`() => 123${Spaces760}`>>().toEqualTypeOf<Loose>();
});

test("expectQuack and expectDuck give what was expected", () => {
  expectTypeOf(expectQuack("(string) => number")(null)).toEqualTypeOf<(text: string) => number>();

  const expectGreeter = expectDuck({ greet: "(string) => string" });
  expectTypeOf(expectGreeter(null as unknown)).toEqualTypeOf<{ greet: (name: string) => string }>();
  expectTypeOf(expectGreeter(JSON.parse(""))).toEqualTypeOf<Duck<{ greet: "(string) => string" }>>();
  expectTypeOf(expectGreeter({ greet: () => "", extra: 1 }).extra).toEqualTypeOf<number>();
});
