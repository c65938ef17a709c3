import ts from "typescript5";

/** What a name stands for, behind any imports and re-exports. A module is its source file. */
export function declarationsOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Declaration[] {
  // A name can be an alias and a declaration at once: `Context` is a module and a type.
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  const own = (symbol.declarations ?? []).filter((node) => ts.isSourceFile(node) || ts.isSourceFile(parentOf(node)));
  return [...own, ...(target ? declarationsOf(checker, target) : [])];
}

const parentOf = (node: ts.Declaration): ts.Node => statementOf(node).parent;

/** A variable's declaration lacks the `const` that its statement has. */
export const statementOf = (node: ts.Declaration): ts.Node =>
  ts.isVariableDeclaration(node) ? node.parent.parent : node;

/** The top-level declarations that a declaration names. */
export function mentionedBy(checker: ts.TypeChecker, declaration: ts.Node): ts.Declaration[] {
  const found: ts.Declaration[] = [];
  function visit(node: ts.Node): void {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol) found.push(...declarationsOf(checker, symbol));
    node.forEachChild(visit);
  }
  visit(declaration);
  return found.filter((node) => !ts.isSourceFile(node));
}

/** Whether `export type` keeps users from the value behind a name, such as a class's constructor. */
export function hidesValue(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const typeOnly = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration) ?? false;
  return typeOnly && (checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value) !== 0;
}
