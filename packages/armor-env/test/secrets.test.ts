import { inspect } from "node:util";
import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure, file, load, problems, readDotenv } from "./setup.js";

const SECRET = "xq7zk9wv";
const number = { type: "number" } as const;
const text = { type: "string" } as const;

/** All that a logger could print of the error. */
const printed = (...args: Parameters<typeof failure>) => inspect(failure(...args), { depth: null, showHidden: true });

test.each(["JWT_SECRET", "PGPASSWORD", "STRIPE_KEY", "APIKEY", "apiKeyId", "DB_PASS", "GH_TOKEN", "SENTRY_DSN", "PIN"])(
  "the value of %s is hidden",
  (name) => {
    expect(problems({ [name]: number }, { [name]: SECRET })).toEqual([
      `${name} must be a decimal number. Got a hidden value from the environment.`,
    ]);
  },
);

test.each(["KEYCLOAK_REALM", "AUTHOR", "PING_INTERVAL", "MAX_SPINS"])("the value of %s is shown", (name) => {
  expect(printed({ [name]: number }, { [name]: SECRET })).toContain(SECRET);
});

test("`secret` overrules the name either way", () => {
  expect(printed({ X: { ...number, secret: true } }, { X: SECRET })).not.toContain(SECRET);
  expect(printed({ TOKEN_TTL: { ...number, secret: false } }, { TOKEN_TTL: "soon" })).toContain("soon");
});

test.each([
  { type: "string", minLength: 32 },
  { type: "string", enum: ["a"] },
  { type: "json" },
  { type: "list", of: number },
  { schema: v.pipe(v.string(), v.email()) },
  { schema: type("string.email") },
  { schema: v.pipe(v.string(), v.toUpperCase(), v.email()) },
  { schema: z.string().refine(() => false, { error: ({ input }) => `bad: ${input}` }) },
  { schema: v.pipe(v.string(), v.transform(JSON.parse)) },
] as const)("secret field %# shows nothing of its value", (field) => {
  expect(printed({ X: { ...field, secret: true } }, { X: SECRET }).toLowerCase()).not.toContain(SECRET.slice(0, 5));
});

test("a secret that a schema has decoded is hidden too", () => {
  const API_KEY = v.pipe(v.string(), v.transform(atob), v.email());
  expect(printed({ API_KEY }, { API_KEY: btoa(SECRET) })).not.toContain(SECRET);
});

test("a secret's default is hidden", () => {
  expect(printed({ API_KEY: { type: "string", minLength: 32, default: SECRET } })).not.toContain(SECRET);
});

test("Zod's reason is kept for a secret", () => {
  expect(problems({ API_KEY: z.string().min(32) }, { API_KEY: SECRET })[0]).toContain("32 characters");
});

test("no password inside a URL is shown, however broken the URL", () => {
  const url = fc
    .tuple(
      fc.constantFrom("postgres://u:", "postgres:/u:", "u:", "https://", "//u:", "db?password=", "a,redis://:"),
      fc.string({ unit: fc.constantFrom(..."1/@:?, %"), maxLength: 3 }),
      fc.string({ unit: fc.constantFrom(..."1/@:?, %"), maxLength: 3 }),
    )
    .map(([start, before, after]) => `${start}${before}${SECRET}${after}@host:port/db`);
  const fields = fc.constantFrom(number, { type: "url", protocols: ["x"] } as const, v.pipe(v.string(), v.ipv4()));
  const property = fc.property(url, fields, (DB, field) => {
    expect(printed({ DB: field }, { DB })).not.toContain(SECRET);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a password that a # has cut off from its host is not shown", () => {
  const dotenv = file(`DB=postgres://u:${SECRET}#1@host/db`);
  expect(printed({ DB: { type: "url" } }, {}, { dotenv, onWarning() {} })).not.toContain(SECRET);
});

test("an address without credentials is shown", () => {
  expect(problems({ DB: { type: "url" } }, { DB: "localhost:5432" })[0]).toContain('"localhost:5432"');
});

test("a warning never quotes its line", () => {
  const { warnings } = readDotenv(`${SECRET}\nA=${SECRET}#${SECRET}\nB="${SECRET}`);
  expect(warnings).toHaveLength(3);
  expect(warnings.join()).not.toContain(SECRET);
});

test("logging the result hides its secrets, and reading it does not", () => {
  const source = { API_KEY: SECRET, DB: `postgres://u:${SECRET}@host`, SITE: "http://localhost:3000" };
  const env = load({ API_KEY: text, DB: text, SITE: text }, source);
  expect(inspect(env)).toBe("{ API_KEY: '[hidden]', DB: '[hidden]', SITE: 'http://localhost:3000' }");
  expect({ ...env }).toStrictEqual(source);
});

describe("NAME_FILE", () => {
  const on = { fileSecrets: true };

  test("is not read unless asked for", () => {
    expect(problems({ X: text }, { X_FILE: file(SECRET) })[0]).toContain("pass `fileSecrets: true`");
  });

  test.each([" a\nb\n", " a\nb\r\n", "\uFEFF a\nb"])("gives the content %j without its final line break", (content) => {
    expect(load({ X: text }, { X_FILE: file(content) }, on)).toEqual({ X: " a\nb" });
  });

  test("makes the value a secret, whatever its name", () => {
    expect(printed({ X: number }, { X_FILE: file(SECRET) }, on)).not.toContain(SECRET);
  });

  test("follows the order of the layers, and may not stand beside NAME in one", () => {
    const path = file("mounted");
    expect(load({ X: text }, { X_FILE: path }, { ...on, dotenv: file("X=file") })).toEqual({ X: "mounted" });
    expect(load({ X: text }, { X: "real" }, { ...on, dotenv: file(`X_FILE=${path}`) })).toEqual({ X: "real" });
    expect(problems({ X: text }, { X: "real", X_FILE: path }, on)).toEqual([
      "X and X_FILE are both set; keep only one.",
    ]);
  });

  test("is a problem if the file is missing, empty or binary, even with a default, and the path is not shown", () => {
    const problemWith = (X_FILE: string) => problems({ X: { ...text, default: "x" } }, { X_FILE }, on)[0];
    expect(problemWith(SECRET)).toBe("X comes from the file named by X_FILE, which does not exist.");
    expect(problemWith(file("\n"))).toMatch(/which is empty/);
    expect(problemWith(file(Buffer.from([0x81, 0xc0, 0x81])))).toMatch(/which is not UTF-8/);
  });

  test("is an ordinary variable if the schema declares it", () => {
    const source = { LOG: "debug", LOG_FILE: "/var/log/app" };
    expect(load({ LOG: text, LOG_FILE: text }, source, on)).toEqual(source);
  });
});
