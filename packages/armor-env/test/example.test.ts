import { join } from "node:path";
import { envExample, writeEnvExample } from "@keelson/armor-env";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { folder, load } from "./setup.js";

test("the example describes each variable, and holds no default that is secret", () => {
  const example = envExample({
    DATABASE_URL: { type: "url", default: "postgres://app:hunter2@db/app", description: "Main database.\nNeeds TLS." },
    PORT: { type: "port", default: 3000, min: 1000 },
    MODE: { type: "string", enum: ["live", "test"], message: "Use test unless sure." },
    API_KEY: { type: "string", default: "hunter2" },
    SIGNER: { type: "string", minLength: 32, devDefault: "hunter2".repeat(5) },
    ADMINS: { type: "list", of: { type: "email" }, required: false },
    REGION: z.string(),
    ZONE: { schema: z.string().optional(), description: "Within the region." },
  });
  expect(example).toBe(`# Main database.
# Needs TLS.
# Optional: a URL that starts with scheme://.
DATABASE_URL=

# Optional: a port number from 0 to 65535 (min 1000).
PORT=3000

# Use test unless sure.
# Required: one of live, test.
MODE=

# Optional: text.
API_KEY=

# Required in production: text (minLength 32).
SIGNER=

# Optional: a list separated by ",", each item an email address.
ADMINS=

# Required.
REGION=

# Within the region.
# Optional.
ZONE=
`);
});

test("a written example loads without warnings, and gives the defaults", () => {
  const dotenv = join(folder(), ".env.example");
  const awkward = fc.string({ unit: fc.constantFrom(..."an #'\"`\\\n$“"), maxLength: 8 });
  const property = fc.property(awkward, (value) => {
    const schema = {
      TEXT: { type: "string", default: value, description: value },
      JSON: { type: "json", default: [value] },
      WAIT: { type: "duration", default: 1500 },
      PORTS: { type: "list", of: { type: "port" }, default: [80, 443] },
    } as const;
    writeEnvExample(schema, dotenv);
    const env = load(schema, {}, { dotenv, onWarning: (warning) => expect.fail(warning) });
    expect(env).toEqual({ TEXT: value, JSON: [value], WAIT: 1500, PORTS: [80, 443] });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
