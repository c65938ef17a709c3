import { QuackMismatchError } from "./errors.js";
import type { AnyFunction } from "./marks.js";
import { countArguments } from "./matching/assignable.js";
import { allowsLength, explainMisfit, findItemMisfit, findMisfit, isThenable } from "./matching/values.js";
import { signatureFor } from "./signature/cache.js";
import { printSignature } from "./signature/print.js";
import { awaited, fewestArguments, fixedLength, membersOf, type TypeNode, unionOf } from "./signature/tree.js";

/** Says why a list of arguments does not fit `signature`, or gives `undefined` if it does. */
export function explainArguments(signature: string): (args: readonly unknown[]) => string | undefined {
  const { parameters } = signatureFor(signature);
  const fewest = fewestArguments(parameters);
  const most = fixedLength(parameters);

  return (args) => {
    if (!allowsLength(parameters, fewest, args.length)) {
      const range = parameters.rest ? "at least " : fewest < most ? `${fewest} to ` : "";
      return `expected ${range}${countArguments(parameters.rest ? fewest : most)}, but got ${args.length}`;
    }
    const misfit = findItemMisfit(parameters, args);
    return misfit && explainMisfit(`argument ${Number(misfit.path.shift()) + 1}`, misfit);
  };
}

/** Says why the awaited result of a call does not fit `signature`, or gives `undefined` if it does. */
export function explainResult(signature: string): (awaitedResult: unknown) => string | undefined {
  const type = awaited(signatureFor(signature).result);
  return (value) => explainReturned(type, value);
}

function explainReturned(type: TypeNode, value: unknown): string | undefined {
  // `void` says that the caller ignores the result, not that there is none.
  const misfit = type.kind === "void" ? undefined : findMisfit(type, value);
  return misfit && explainMisfit("the result", misfit);
}

/** Wraps `fn` so that each call checks its arguments and its result. */
export function checked(signature: string, fn: AnyFunction, name: string = fn.name): AnyFunction {
  const tree = signatureFor(signature);
  const explainPassed = explainArguments(signature);
  const promises = membersOf(tree.result).filter(({ kind }) => kind === "promise");
  const immediate = unionOf(membersOf(tree.result).filter(({ kind }) => kind !== "promise"));
  const eventual = awaited(unionOf(promises));

  /** The caller of an async function expects a rejection, never a throw. */
  function refuse(reason: string): Promise<never> {
    const message = `A call to ${name || "a function"} does not fit ${printSignature(tree)}: ${reason}.`;
    if (tree.result.kind === "promise") return Promise.reject(new QuackMismatchError(message));
    throw new QuackMismatchError(message);
  }

  function verify(type: TypeNode, result: unknown): unknown {
    const reason = explainReturned(type, result);
    return reason === undefined ? result : refuse(reason);
  }

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    const reason = explainPassed(args);
    if (reason !== undefined) return refuse(reason);
    const result: unknown = Reflect.apply(fn, this, args);
    const mustSettle = promises.length > 0 && isThenable(result) && findMisfit(immediate, result) !== undefined;
    return mustSettle ? Promise.resolve(result).then((value) => verify(eventual, value)) : verify(tree.result, result);
  }
  return Object.defineProperties(wrapper, { name: { value: name }, length: { value: fn.length } });
}
