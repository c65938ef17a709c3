export * from "@keelson/armor-guard/fastify";
