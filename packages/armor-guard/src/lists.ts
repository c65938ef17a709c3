import { andThen, type Eventually } from "./eventually.js";
import { expects, pathOf, type Result, type Validate } from "./schema.js";

type Fields = Readonly<Record<PropertyKey, unknown>>;

const LIST = /\b(array|tuple)\b/i;

/**
 * Validates a query or a form, where `tag=a` may be a value or a list of one and only the schema knows which. Fields
 * that the schema refuses for not being lists are wrapped and tried again. Each is wrapped at most once, so this ends.
 */
export function validateFields(fields: Fields, validate: Validate): Eventually<Result> {
  return andThen(validate(fields), (result) => {
    if (!result.issues) return result;
    const lists: [PropertyKey, unknown[]][] = [];
    for (const issue of result.issues) {
      if (issue.path?.length !== 1) continue;
      const name = pathOf(issue)[0] as PropertyKey;
      const single = Object.hasOwn(fields, name) && !Array.isArray(fields[name]);
      if (single && expects(issue, LIST)) lists.push([name, [fields[name]]]);
    }
    return lists.length === 0 ? result : validateFields({ ...fields, ...Object.fromEntries(lists) }, validate);
  });
}
