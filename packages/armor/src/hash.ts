export * from "@keelson/armor-hash";
