import { guard, guardAll } from "@keelson/armor-guard/fastify";
import Fastify, { type FastifyRequest } from "fastify";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

const Title = z.object({ title: z.string() });
const Count = z.object({ n: z.coerce.number() });

test("a route infers each guarded part, and the rest stay unknown", () => {
  Fastify().post("/", guard(Title), async (request, reply) => {
    expectTypeOf(request.body).toEqualTypeOf<{ title: string }>();
    expectTypeOf(request.query).toBeUnknown();
    return reply.code(201).send({ any: "thing" });
  });
  Fastify().get("/:n", guardAll({ params: Count, query: Count, headers: Count }), async (request) => {
    expectTypeOf(request.params.n).toEqualTypeOf<number>();
    expectTypeOf(request.query.n).toEqualTypeOf<number>();
    expectTypeOf(request.headers.n).toEqualTypeOf<number>();
    expectTypeOf(request.headers.host).toEqualTypeOf<string | undefined>();
  });
});

test("types survive other route options, the long form and HTTP/2", () => {
  const onRequest = async (_request: FastifyRequest) => {};
  Fastify().post("/", { ...guard(Title), onRequest, bodyLimit: 100 }, async (request) => {
    expectTypeOf(request.body.title).toEqualTypeOf<string>();
  });
  Fastify().route({
    method: "POST",
    url: "/",
    ...guard(Title),
    handler: async (request) => void expectTypeOf(request.body.title).toEqualTypeOf<string>(),
  });
  Fastify({ http2: true }).post("/", guard(Title), async (request) => {
    expectTypeOf(request.body.title).toEqualTypeOf<string>();
    expectTypeOf(request.raw.stream.id).toEqualTypeOf<number | undefined>();
  });
});

test("a guard is route options, not a hook", () => {
  // @ts-expect-error it goes in place of the options
  Fastify().post("/", { preHandler: guard(Title) }, async () => "");
});

test("guardAll keeps its types as a callback, and takes no number for its options", () => {
  const parts = { body: z.object({ title: z.string() }) };
  const direct = guardAll(parts);
  expectTypeOf([parts].map(guardAll)).toEqualTypeOf<(typeof direct)[]>();
  // @ts-expect-error A status goes in an object.
  guardAll(parts, 422);
});
