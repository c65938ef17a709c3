export * from "@keelson/armor-errors/express";
