export * from "@keelson/armor-errors/fastify";
