import { type ApiError, type ValidationIssue, z } from "@keelson/armor";
import { envault } from "@keelson/armor/env";
import { NotFound } from "@keelson/armor/errors";
import { guard } from "@keelson/armor/guard";
import { hash } from "@keelson/armor/hash";
import express from "express";
import { expectTypeOf, test } from "vitest";

test("types come through the root and the subpaths", () => {
  expectTypeOf(envault({ PORT: { type: "port" } }).PORT).toEqualTypeOf<number>();
  expectTypeOf(hash).returns.resolves.toEqualTypeOf<string>();
  expectTypeOf(new NotFound()).toExtend<ApiError<404>>();
  expectTypeOf<ValidationIssue["field"]>().toEqualTypeOf<string>();
  const Login = z.object({ email: z.email() });
  express().post("/", guard(Login), (req) => void expectTypeOf(req.body).toEqualTypeOf<z.infer<typeof Login>>());
});
