import { andThen, type Eventually } from "./eventually.js";
import type { Result, Validate } from "./schema.js";

type Headers = Record<string | symbol, unknown>;

// A copy and not a mere answer: some libraries return their input, or a clone of it, as the output.
function addSpelling(headers: Headers, name: string | symbol): Headers {
  if (typeof name === "string" && !(name in headers)) {
    const lowerCase = name.toLowerCase();
    if (Object.hasOwn(headers, lowerCase)) headers[name] = headers[lowerCase];
  }
  return headers;
}

const ANY_CASE: ProxyHandler<Headers> = {
  get: (headers, name) => addSpelling(headers, name)[name],
  has: (headers, name) => name in addSpelling(headers, name),
  getOwnPropertyDescriptor: (headers, name) => Reflect.getOwnPropertyDescriptor(addSpelling(headers, name), name),
};

/** Validates headers, which arrive in lower case, however the schema spells their names. */
export function validateHeaders(headers: object, validate: Validate): Eventually<Result> {
  return andThen(validate(new Proxy({ ...headers }, ANY_CASE)), (result) => {
    if (result.issues || typeof result.value === "object") return result;
    throw new TypeError(
      `The schema for "headers" must give an object, but gave a value of type ${typeof result.value}.`,
    );
  });
}
