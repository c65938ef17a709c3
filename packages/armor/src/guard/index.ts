export * from "@keelson/armor-guard";
