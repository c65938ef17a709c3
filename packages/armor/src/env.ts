export * from "@keelson/armor-env";
