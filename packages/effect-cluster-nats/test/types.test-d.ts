import type { ClusterSystem } from "@keelson/effect-cluster";
import { createSystem } from "@keelson/effect-cluster-nats";
import { Context } from "@keelson/effect-core";
import { expectTypeOf, test } from "vitest";

const servers = "nats://127.0.0.1:4222";

test("the system has the services of its context", () => {
  class Mailer extends Context.Tag("Mailer")<Mailer, { send(): void }>() {}
  const context = Context.make(Mailer, { send() {} });
  expectTypeOf(createSystem({ servers, context })).toEqualTypeOf<Promise<ClusterSystem<Mailer>>>();
  expectTypeOf(createSystem({ servers: [servers], lease: "10 seconds" })).toEqualTypeOf<Promise<ClusterSystem>>();
});

test("client options pass through, except those that a node decides", () => {
  createSystem({ servers, connection: { user: "app", pass: "secret", tls: { caFile: "ca.pem" } } });
  // @ts-expect-error: a node never gives up
  createSystem({ servers, connection: { maxReconnectAttempts: 3 } });
  // @ts-expect-error: there is no default server
  createSystem({ nodeId: "a" });
});
