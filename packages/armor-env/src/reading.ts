/** A value, or the end of a sentence that says what is wrong, such as "must be a number". */
export type Reading<A = unknown> = { readonly value: A } | { readonly fault: string };
