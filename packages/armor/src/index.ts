export * from "@keelson/armor-env";
export * from "@keelson/armor-errors";
export * from "@keelson/armor-guard";
export * from "@keelson/armor-hash";
export { z } from "zod";
