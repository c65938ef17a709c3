export * from "@keelson/armor-errors";
