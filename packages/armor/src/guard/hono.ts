export * from "@keelson/armor-guard/hono";
