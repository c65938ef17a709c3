import { Context, Data, Effect, type Either, emptyContext } from "@keelson/effect-core";
import {
  bind,
  either,
  ensure,
  ensureNotNull,
  mapOrAccumulate,
  type Raise,
  raiseEffect,
  recover,
  toEffect,
  withError,
  withRaiseEffectHandler,
} from "@keelson/effect-raise";
import { expectTypeOf, it } from "vitest";

class Db extends Context.Tag("Db")<Db, string>() {}
class NotFound extends Data.TaggedError("NotFound") {}
class Denied extends Data.TaggedError("Denied") {}
declare function find(ctx: Context<Db | Raise<NotFound>>): Promise<number>;
declare function guarded(ctx: Context<Db | Raise<NotFound | Denied>>): Promise<number>;
declare const services: Context<Db>;
declare const ctx: Context<Db | Raise<NotFound>>;

it("a function raises only what its context says", () => {
  raiseEffect(ctx, new NotFound());
  // @ts-expect-error
  raiseEffect(ctx, new Denied());
  // @ts-expect-error
  raiseEffect(services, new NotFound());
  // @ts-expect-error
  find(services);
  // @ts-expect-error
  guarded(ctx);
  // @ts-expect-error
  ensure(ctx, true, () => new Denied());
  // @ts-expect-error
  bind(ctx, Effect.fail(new Denied()));
  expectTypeOf<Context<Raise<NotFound | Denied>>>().toExtend<Context<Raise<NotFound>>>();
  expectTypeOf(
    bind(
      ctx,
      Effect.flatMap(Db, () => Effect.fail(new NotFound())),
    ),
  ).toEqualTypeOf<Promise<never>>();
});

it("handlers take the error type from the body", () => {
  expectTypeOf(withRaiseEffectHandler(services, guarded)).toEqualTypeOf<Promise<NotFound | Denied | undefined>>();
  expectTypeOf(either(services, find)).toEqualTypeOf<Promise<Either.Either<number, NotFound>>>();
  expectTypeOf(either(services, (ctx) => guarded(ctx))).toEqualTypeOf<Promise<Either.Either<number, unknown>>>();
  expectTypeOf(recover(services, guarded, (error) => error._tag)).toEqualTypeOf<
    Promise<number | "NotFound" | "Denied">
  >();
  expectTypeOf(toEffect(guarded)).toEqualTypeOf<Effect<number, NotFound | Denied, Db>>();
  // @ts-expect-error: the service is missing
  either(emptyContext, find);
});

it("an inner handler hides the outer one", () => {
  const both = (_: Context<Raise<NotFound> | Raise<Denied>>) => 1;
  // @ts-expect-error: it would receive a NotFound that its type does not show
  either<number, Denied, Db | Raise<NotFound>>(ctx, both);
});

it("withError must give what the context takes", () => {
  expectTypeOf(withError(ctx, () => new NotFound(), guarded)).toEqualTypeOf<Promise<number>>();
  withError(ctx, (error) => (error._tag === "Denied" ? new NotFound() : error), guarded);
  // @ts-expect-error
  withError(ctx, () => new Denied(), guarded);
});

it("mapOrAccumulate needs a context that takes a list", () => {
  const list = {} as Context<Db | Raise<NotFound[]>>;
  expectTypeOf(mapOrAccumulate(list, [1], (ctx) => find(ctx))).toEqualTypeOf<Promise<number[]>>();
  // @ts-expect-error
  mapOrAccumulate(list, [1], (ctx) => guarded(ctx));
  // @ts-expect-error
  mapOrAccumulate(ctx, [1], (ctx) => find(ctx));
});

it("the checks narrow", () => {
  const value = {} as string | undefined;
  expectTypeOf(ensureNotNull(ctx, value, () => new NotFound())).toEqualTypeOf<string>();
  ensure(ctx, value !== undefined, () => new NotFound());
  expectTypeOf(value).toEqualTypeOf<string>();
});
