// API Extractor reads one entry point at a time and flattens modules, so thirty subpaths that each have a `map` would
// come out as `map_2`, `map_3`… and every shared type thirty times. This prints each declaration once, by subpath.
import { resolve, sep } from "node:path";
import ts from "typescript5";
import { entriesOf, type Project } from "../workspace.js";
import { declarationsOf, hidesValue, mentionedBy, statementOf } from "./symbols.js";

/** Leaves out what can change without a user noticing: comments, private members and the names of our files. */
function print(node: ts.Node): string {
  return node
    .getText()
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "")
    .replace(/^(export )?(declare )?/, "")
    .replace(/^ +(#private;|private (?!constructor).*)\n/gm, "")
    .replace(/import\("\.[^"]*"\)\./g, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

const section = (title: string, lines: readonly string[]): string =>
  lines.length === 0 ? "" : `\n## ${title}\n\n\`\`\`ts\n${lines.join("\n")}\n\`\`\`\n`;

const isAugmentation = (node: ts.Node): boolean =>
  ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");

/** `export * from "another-package"`: what that brings is for the other package to report. */
const isForeignStar = (node: ts.Node): boolean =>
  ts.isExportDeclaration(node) && !node.exportClause && !/^["']\./.test(node.moduleSpecifier?.getText() ?? "");

/** All that a package exports, and the types behind it, as Markdown. */
export function reportOn(program: ts.Program, project: Project): string {
  const checker = program.getTypeChecker();
  const entries = entriesOf(project).flatMap(({ specifier, types }) => {
    const file = program.getSourceFile(types);
    return file ? [{ specifier, file }] : [];
  });
  const isOwn = (node: ts.Node): boolean =>
    resolve(node.getSourceFile().fileName).startsWith(resolve(project.folder, "dist") + sep);
  const entryFor = (file: ts.SourceFile) => entries.find((entry) => entry.file === file);
  const shown = new Set<ts.Node>();

  function show(node: ts.Node): string {
    shown.add(node);
    return print(node);
  }

  function describeModule(name: string, file: ts.SourceFile): string[] {
    const entry = entryFor(file);
    if (entry) return [`export * as ${name} from "${entry.specifier}";`];
    return [`namespace ${name} {`, ...exportsOf(file).map((text) => text.replace(/^/gm, "  ")), "}"];
  }

  function describe(symbol: ts.Symbol): string[] {
    const own = declarationsOf(checker, symbol).filter(isOwn);
    if (own.length === 0) return [`export { ${symbol.name} }; // of another package`];
    const lines = own.flatMap((node) =>
      ts.isSourceFile(node) ? describeModule(symbol.name, node) : [show(statementOf(node))],
    );
    const [localName = symbol.name] = own.flatMap((node) => ts.getNameOfDeclaration(node)?.getText() ?? []);
    if (hidesValue(checker, symbol)) return [...lines, `export type { ${localName} as ${symbol.name} };`];
    return localName === symbol.name ? lines : [...lines, `export { ${localName} as ${symbol.name} };`];
  }

  function exportsOf(file: ts.SourceFile): string[] {
    const module = checker.getSymbolAtLocation(file);
    const symbols = module ? checker.getExportsOfModule(module) : [];
    const named = symbols.filter((symbol) => symbol.declarations?.some(isOwn));
    named.sort((a, b) => a.name.localeCompare(b.name, "en"));
    return [...file.statements.filter(isForeignStar).map((node) => node.getText()), ...named.flatMap(describe)];
  }

  const subpaths = entries.map(({ specifier, file }) => {
    const first = entryFor(file)?.specifier;
    return section(specifier, first === specifier ? exportsOf(file) : [`export * from "${first}";`]);
  });
  const statements = program.getSourceFiles().flatMap((file) => (isOwn(file) ? file.statements : []));
  const augmentations = statements.filter(isAugmentation).map(show);
  // A set's loop also visits what is added on the way, so this follows mentions to any depth.
  const behind: string[] = [];
  for (const node of shown)
    for (const mentioned of mentionedBy(checker, node).filter(isOwn).map(statementOf))
      if (!shown.has(mentioned)) behind.push(show(mentioned));

  return [
    `# API of ${project.name}\n\nWritten by \`npm run api\`. Do not edit it.\n`,
    ...subpaths,
    section("Added to other modules", augmentations.sort()),
    section("Not exported, but part of the types above", behind.sort()),
  ].join("");
}
