import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
/** Private members and `implements` clauses add nothing to the type that a user gets. */
const isPrivate = (node) =>
  ts.isHeritageClause(node)
    ? node.token === ts.SyntaxKind.ImplementsKeyword
    : ts.isClassElement(node) &&
      ((node.name && ts.isPrivateIdentifier(node.name)) ||
        (!ts.isConstructorDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private));

/** The top-level statement that is this declaration. A member or a parameter has none. */
function statementOf(declaration) {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return node.parent && ts.isSourceFile(node.parent) ? node : undefined;
}

/** A statement without its comments, its private members and the paths of the package's own files. */
function print(statement) {
  const withoutPrivate = (context) => (node) =>
    ts.visitEachChild(node, (child) => (isPrivate(child) ? undefined : child), context);
  const [visible] = ts.transform(statement, [withoutPrivate]).transformed;
  return printer
    .printNode(ts.EmitHint.Unspecified, visible, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');
}

/**
 * The API of the built package in `folder`, as text: the names that each entry exports, then every declaration
 * that they lead to. It names no file and is sorted, so that moving a declaration does not change it.
 */
export function describeApi(folder) {
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const entries = Object.entries(manifest.exports)
    .filter(([, entry]) => entry.types)
    .map(([name, { types }]) => [path.posix.join(manifest.name, name), path.resolve(folder, types.default)]);
  // Only the package's own names are followed, so nothing else need be loaded.
  const options = { module: ts.ModuleKind.Preserve, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const reached = new Map();

  function reach(symbol) {
    for (const statement of (symbol.declarations ?? []).map(statementOf)) {
      if (!statement || reached.has(statement)) continue;
      if (program.isSourceFileFromExternalLibrary(statement.getSourceFile())) continue;
      reached.set(statement, symbol);
      follow(statement);
    }
  }

  function follow(node) {
    if (isPrivate(node)) return;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reach(resolved(symbol));
    ts.forEachChild(node, follow);
  }

  const exported = entries.map(([name, file]) => {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`${file} is missing. Run \`npm run build -- --types\`.`);
    const lines = checker.getExportsOfModule(checker.getSymbolAtLocation(source)).map((symbol) => {
      const target = resolved(symbol);
      reach(target);
      const isValue =
        target.flags & ts.SymbolFlags.Value && !symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
      return `    ${isValue ? '' : 'type '}${target.name === symbol.name ? '' : `${target.name} as `}${symbol.name}`;
    });
    return [`${name} exports`, ...lines.sort()].join('\n');
  });
  // A function's overloads stay in their order, which decides the one that a call gets.
  const printed = new Map();
  for (const [statement, symbol] of reached)
    printed.set(symbol, `${printed.get(symbol) ?? `// ${symbol.name}`}\n${print(statement)}`);
  return `${[...exported, ...[...printed.values()].sort()].join('\n\n')}\n`;
}
