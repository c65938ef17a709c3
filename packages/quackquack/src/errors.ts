const EXCERPT_RADIUS = 40;

/** The text is not a signature, or is past the limit on length or nesting. */
export class SignatureSyntaxError extends SyntaxError {
  override readonly name = "SignatureSyntaxError";
  readonly _tag = "SignatureSyntaxError";

  constructor(
    readonly signature: string,
    /** The index in `signature` at which it went wrong. */
    readonly position: number,
    /** What could have stood there. */
    readonly expected: string,
  ) {
    const start = Math.max(0, position - EXCERPT_RADIUS);
    const excerpt = signature.slice(start, position + EXCERPT_RADIUS).replace(/[\s\p{Cc}]/gu, " ");
    const caret = `${" ".repeat(position - start)}^`;
    super(`Bad signature: expected ${expected} at position ${position}.\n  ${excerpt}\n  ${caret}`);
  }
}

/** A function, an object, an argument or a result does not fit its signature. */
export class QuackMismatchError extends TypeError {
  override readonly name = "QuackMismatchError";
  readonly _tag = "QuackMismatchError";
}
