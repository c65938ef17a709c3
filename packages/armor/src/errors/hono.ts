export * from "@keelson/armor-errors/hono";
